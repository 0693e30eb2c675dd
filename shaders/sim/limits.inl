// Measures each segment of the groomed strands against the colliders at rest, whenever those change. A point's limits
// are its own depth, its segment's depth, and that segment's length.

void measure_limits() {
    const Real4 rows = LOAD(strands, PACKET * rows_per_strand + strand_rows);
    const Real3 anchor = LOAD(strands, PACKET * rows_per_strand + strand_anchor).xyz;
    const uint first = UNIFORM(rows.xyz.x);
    Real3 parent = LOAD(rest, first).xyz;
    for (uint row = first + 1u; row < first + UNIFORM(rows.xyz.y); ++row) {
        const Real4 point = LOAD(rest, row);
        const Real3 start = anchor + parent;
        const Real3 segment = point.xyz - parent;
        Real end_gap = 0.0f;
        Real middle_gap = 0.0f;
        for (uint i = 0u; i < moment.capsule_count; ++i) {
            const Real lever = nearest_to_capsule(MOMENT_LISTS.capsules[i], start, segment);
            end_gap = min(end_gap, probe_capsule(MOMENT_LISTS.capsules[i], start + segment).gap);
            middle_gap = min(middle_gap, probe_capsule(MOMENT_LISTS.capsules[i], start + segment * lever).gap);
        }
        for (uint i = 0u; i < moment.field_count; ++i) {
            end_gap = min(end_gap, probe_field(MOMENT_LISTS.fields[i], start + segment).gap);
            middle_gap = min(middle_gap, probe_field(MOMENT_LISTS.fields[i], start + segment * 0.5f).gap);
        }

        STORE(limits, row, Real4(Real3(-end_gap, -min(end_gap, middle_gap), length(segment)), 0.0f));
        parent = point.xyz;
    }
}
