// Starts a frame: carries each root along with its triangle and, on a reset, puts its strand back at rest.

void move_roots() {
    const Rigid now = root_on_mesh();
    STORE(roots, PACKET * rows_per_root + root_soil, Real4(soil_at_root(), 0.0f));
    if (groom.reset == 0u) {
        const Rigid last = load_root(root_now);
        store_root(root_now, now);
        store_root(root_last_frame, last);
        if (groom.carried == 0u) return;
        store_root(root_last_frame, now);
        store_root(root_last_step, compose(now, between(last, load_root(root_last_step))));
        if (groom.sleeps != 0u) mark_asleep();
        return;
    }
    store_root(root_now, now);
    store_root(root_last_frame, now);
    store_root(root_last_step, now);
    store_root(root_last_motion, make_rigid(no_turn(), Real3(0.0f)));
    if (groom.sleeps != 0u) mark_asleep();
    const Real3 rows = LOAD(strands, PACKET * rows_per_strand + strand_rows).xyz;
    for (uint row = UNIFORM(rows.x); row < UNIFORM(rows.x + rows.y); ++row) {
        const Real4 point = Real4(LOAD(rest, row).xyz, 0.0f);
        STORE(current, row, point);
        STORE(previous, row, point);
        STORE(frames, row, no_turn());
        STORE(speeds, row, Real4(Real3(0.0f), 0.0f));
        STORE(contacts, row, Real4(Real3(0.0f), 0.0f));
    }
}
