// Stands the guides on this frame's roots, so hair never lags behind the skin. It needs:
// - `guide_at(row)`, which blends the last two steps;
// - `begin_output(rotation, count, rows)`, which gives the number of points to emit, and `source_row(index)`, which
//   gives the row of each;
// - `emit_point(first_point, index, count, place)`.

void place_strands() {
    const uint strand = PACKET * rows_per_strand;
    const Real3 rows = LOAD(strands, strand + strand_rows).xyz;
    const Real count = LOAD(strands, strand + strand_anchor).w;
    const Real first_point = LOAD(strands, strand + strand_corners).w;
    const Rigid root = root_on_mesh();
    const uint emitted = begin_output(root.rotation, count, UNIFORM(rows.y));
    for (uint i = 0u; i < emitted; ++i)
        emit_point(first_point, i, count, apply(root, guide_at(UNIFORM(rows.x) + source_row(i))));
}
