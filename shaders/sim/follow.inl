// Draws a strand from its guides: their blended curve, plus what the strand was groomed to differ from that by, plus
// its style. The differences turn with the curve, so a curl stays a curl however its guide bends. `shown` has the
// guides at the time of the frame. It emits as place.inl does.

/// A guide's shape in its own root's space, at the place that matches our point `index`.
Real3 guide_point(Real4 guide, uint index) {
    const Real at = min(guide.xyz.z * float(index), guide.xyz.y);
    const Real near = guide.xyz.x + floor(at) * float(packet_lanes);
    const Real far = guide.xyz.x + min(floor(at) + 1.0f, guide.xyz.y) * float(packet_lanes);
    const Real3 from = GATHER(shown, near).xyz;
    return from + (at - floor(at)) * (GATHER(shown, far).xyz - from);
}

/// Curl and frizz, in the root's space at rest. `side` is across the strand. They grow in over the first centimetres.
Real3 style_offset(Real along, Real3 direction, Real3 side, Real curl, Real frizz, Real random, Real leader_random) {
    const Real turns = along / groom.curl_pitch * (0.85f + 0.3f * reshuffle(leader_random, 17.0f)) + leader_random;
    const Real wander = along / groom.longest_strand * (2.0f + 4.0f * reshuffle(random, 23.0f));
    const Real x = curl * wave(turns + 0.25f) + frizz * wave(wander + reshuffle(random, 101.0f));
    const Real y = curl * wave(turns) + frizz * wave(0.73f * wander + reshuffle(random, 211.0f));
    return (side * x + cross(direction, side) * y) * clamp01(8.0f * along / groom.longest_strand);
}

void follow_guides() {
    const uint strand = PACKET * rows_per_strand;
    const Real3 rows = LOAD(strands, strand + strand_rows).xyz;
    const Real count = LOAD(strands, strand + strand_anchor).w;
    const Real first_point = LOAD(strands, strand + strand_corners).w;
    const Real random = LOAD(strands, strand + strand_traits).xyz.z;
    const Real4 leader = LOAD(strands, strand + strand_leader);
    const Real4 first_guide = LOAD(strands, strand + strand_guides);
    const Real4 second_guide = LOAD(strands, strand + strand_guides + 1u);
    const Real4 third_guide = LOAD(strands, strand + strand_guides + 2u);
    const Ramp clump = ramp_of(groom.style_clump, random, 5.0f, 1.0f);
    const Ramp curl = ramp_of(groom.curl, leader.w, 7.0f, 1.0f);
    const Ramp frizz = ramp_of(groom.frizz, random, 11.0f, 1.0f);
    const Rigid root = root_on_mesh();
    const uint emitted = begin_output(root.rotation, count, UNIFORM(rows.y));

    const uint first = UNIFORM(rows.x);
    // Water and dirt glue tips together, as far as a strand can lean.
    const Real3 soil = soil_at_root();
    const Real whole = LOAD(rest, first).w + 1e-20f;
    const Real glue = min(0.95f * soil.x + 0.6f * soil.y, 1.0f) / max(whole, 1.4f * length(leader.xyz));
    Real3 last_groomed = LOAD(rest, first).xyz;
    Real3 last_groomed_curve = last_groomed - LOAD(residuals, first).xyz;
    Real3 last_curve = last_groomed_curve;
    Real4 frame = no_turn();
    Real3 side = Real3(0.36f, 0.48f, 0.8f);
    Real3 parent = apply(root, last_groomed);
    emit_point(first_point, 0u, count, parent);

    for (uint index = 1u; index < emitted; ++index) {
        const uint i = source_row(index);
        const Real4 groomed = LOAD(rest, first + i);
        const Real4 residual_and_arc = LOAD(residuals, first + i);
        const Real3 residual = residual_and_arc.xyz;
        const Real along = residual_and_arc.w;
        const Real extent = length(groomed.xyz - last_groomed);
        const Real3 nearest = guide_point(first_guide, i);
        const Real3 curve = first_guide.w * nearest + second_guide.w * guide_point(second_guide, i) +
                            third_guide.w * guide_point(third_guide, i);
        const Real3 groomed_curve = groomed.xyz - residual;
        // Where the guides' curve stands still, the strand's own gives the direction.
        const Real3 own = (groomed.xyz - last_groomed) * (0.02f * length(residual) / max(extent, 1e-20f));
        const Real3 groomed_direction = direction_or(groomed_curve - last_groomed_curve + own, Real3(0.0f));
        frame = transport(frame, turned(frame, groomed_direction),
                          direction_or(curve - last_curve + turned(frame, own), Real3(0.0f)));
        side = direction_or(side - groomed_direction * dot(side, groomed_direction), Real3(1.0f, 0.0f, 0.0f));

        const Real3 unstyled = curve + turned(frame, residual);
        const Real3 clumped =
            unstyled + min(ramp_at(clump, along) + glue * along, 1.0f) * (leader.xyz + nearest - unstyled);
        const Real3 offset =
            style_offset(along, groomed_direction, side, ramp_at(curl, along), ramp_at(frizz, along), random, leader.w);
        const Real3 place = apply(root, select(groomed.w < 0.0f, groomed.xyz, clumped + turned(frame, offset)));
        Swing swing = swing_of(parent, place - parent, length(place - parent), first + i);
        // Unlike a simulated strand it starts deep inside on every frame, and one swing can leave its middle there.
        for (uint attempt = 1u;; ++attempt) {
            swing.push = 0.0f;
            collide_segment(swing);
            if (attempt == 3u || !any_lane(swing.push > 0.01f * swing.extent)) break;
        }
        parent = select(groomed.w < 0.0f, place, parent + swing.segment);
        emit_point(first_point, index, count, parent);
        last_groomed_curve = groomed_curve;
        last_curve = curve;
        last_groomed = groomed.xyz;
    }
}
