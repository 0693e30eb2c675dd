// The second sweep of a step, from root to tip. Speeds are the solution of the linear system, which cannot gain energy.
// Positions differ from it, as segments turn on arcs and collide, and each joint makes up for some of that too.
// If `shows` is true the step is the frame's last, and also does the work of place.inl.

/// What a segment hands on to its child.
struct Chain {
    Real3 groomed;
    Real3 before;
    Real3 point;
    Real3 speed;
    Real3 spin;
    Real3 turn_error;
};

/// `parent_move` is in lengths of the segment.
Real3 answer(IN(Joint) joint, Real3 parent_move, Real3 parent_turn) {
    return parent_turn - times(transposed(joint.slip), parent_turn) - times(transposed(joint.gain), parent_move);
}

/// Moves the chain on by a segment, and says whether that has come to a collider.
Mask settle_segment(INOUT(Chain) chain, IN(Rigid) root, uint row, IN(Joint) joint) {
    const Real4 groomed = LOAD(rest, row);
    const Real4 old_frame = LOAD(frames, row);
    const Real groomed_extent = length(groomed.xyz - chain.groomed);
    const Mask tied = groomed.w < 0.0f;
    const Real3 groomed_direction = (groomed.xyz - chain.groomed) / max(groomed_extent, 1e-20f);
    const Real3 old_direction = turned(old_frame, groomed_direction);
    Real old_extent = groomed_extent;
    Real extent = groomed_extent;
    if (has_extras && groom.has_stretch != 0u) {
        old_extent = length(LOAD(current, row).xyz - chain.before);
        extent = LOAD(previous, row).w;
    }

    const Real per_extent = 1.0f / max(old_extent, 1e-20f);
    const Real3 move_error = chain.point - chain.before - chain.speed;
    chain.spin = at_most(joint.turn + answer(joint, chain.speed * per_extent, chain.spin), 10.0f);
    chain.turn_error = at_most(answer(joint, move_error * per_extent, chain.turn_error), 0.1f);
    chain.speed = select(tied, Real3(0.0f), chain.speed + cross(chain.spin, old_direction) * extent);
    Real4 frame = unit(product(Real4(0.5f * (chain.spin + chain.turn_error), 1.0f), old_frame));
    const Real3 free_direction = turned(frame, groomed_direction);
    Real4 point = Real4(chain.point + free_direction * extent, 0.0f);
    Real4 speed = Real4(chain.speed, 0.0f);

    Swing swing = swing_of(apply(root, chain.point), turned(root.rotation, free_direction * extent), extent, row);
    collide_segment(swing);
    const Mask near = groomed.w >= 0.0f && swing.push > -contact_margin * extent;
    if (any_lane(tied || near)) {
        const Real4 back = reversed(root.rotation);
        point.xyz =
            select(tied, groomed.xyz, select(swing.push > 0.0f, chain.point + turned(back, swing.segment), point.xyz));
        point.w = select(near, pack_touch(swing), point.w);
        const Real3 direction = direction_or(point.xyz - chain.point, free_direction);
        frame = transport(frame, free_direction, direction);
        chain.turn_error = chain.turn_error + cross(free_direction, direction);
        speed = Real4(select(tied, 0.5f * (point.xyz - chain.point - direction * extent), speed.xyz),
                      select(near, pack_normal(turned(back, swing.normal)), speed.w));
    }
    STORE(frames, row, frame);
    STORE(previous, row, point);
    STORE(speeds, row, speed);
    chain.groomed = groomed.xyz;
    chain.before = select(tied, groomed.xyz, chain.before + old_direction * old_extent);
    chain.point = point.xyz;
    return near;
}

void step_strands() {
    const Real3 rows = LOAD(strands, PACKET * rows_per_strand + strand_rows).xyz;
    const Real count = LOAD(strands, PACKET * rows_per_strand + strand_anchor).w;
    const Real first_point = LOAD(strands, PACKET * rows_per_strand + strand_corners).w;
    const uint first = UNIFORM(rows.x);
    const StrandStep strand = begin_step();
    if (has_extras) note_loads(strand, first, UNIFORM(rows.y));
    gather_subtrees(strand, first, UNIFORM(rows.y), count);

    // The roots are read again, as the sweeps have no registers to keep them in.
    const Rigid root = root_of_step();
    Chain chain;
    chain.groomed = chain.before = chain.point = LOAD(rest, first).xyz;
    chain.speed = chain.spin = chain.turn_error = Real3(0.0f);
    const Rigid shown_root = load_root(root_now);
    if (shows) begin_output(shown_root.rotation, count, UNIFORM(rows.y));
    if (shows) emit_point(first_point, 0u, count, apply(shown_root, chain.point));
    uint first_near = 0u;
    uint after_near = 0u;
    for (uint i = 1u; i < UNIFORM(rows.y); ++i) {
        if (any_lane(settle_segment(chain, root, first + i, load_joint(scratch_row(first, i))))) {
            first_near = after_near == 0u ? i : first_near;
            after_near = i + 1u;
        }
        if (shows)
            emit_point(first_point, i, count,
                       apply(shown_root, chain.before + groom.step_fraction * (chain.point - chain.before)));
    }
    // Few points touch, so they are seen to apart from the others.
    const Rigid last_root = load_root(root_last_step);
    for (uint i = first_near; i < after_near; ++i) weigh_contact(root, last_root, first + i);
    store_root(root_last_step, root);
}
