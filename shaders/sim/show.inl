// Writes the guides as they are in this frame, for the strands that follow them. It needs `guide_at(row)`.

void show_guides() {
    const Real3 rows = LOAD(strands, PACKET * rows_per_strand + strand_rows).xyz;
    for (uint row = UNIFORM(rows.x); row < UNIFORM(rows.x + rows.y); ++row)
        STORE(shown, row, Real4(guide_at(row), 0.0f));
}
