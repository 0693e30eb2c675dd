// What acts on one point from outside its strand. It needs `has_extras`, which is false where all but gravity, drag,
// damping and stiffness are off, and `grid_sample(channel, cell)`.

/// Soaked hair holds this many times its own mass of water.
CONSTANT float soaked_mass = 4.0f;

/// For unit mass, the point's equation is `resistance * move = push`, where `move` is relative to its root.
struct Load {
    Real resistance;
    Real3 push;
    Real held;  ///< The part of its weight that the groomed shape holds up.
};

/// What a strand's points share in one step.
struct StrandStep {
    Rigid root;
    Rigid last_root;
    Rigid from_current;  ///< To the root's space now from its spaces at the last two steps.
    Rigid from_previous;
    Real3 fall;
    Real weight;     ///< That which it was groomed under, for each unit of its mass now.
    Real lightness;  ///< One over its mass, against that of plain, dry hair.
    Real damping;
    Ramp stiffness;
    Ramp bend;
    Ramp twist;
    Ramp stretch;
    Ramp clump;
    Real leader_slot;
    Real leader_last;
    Real3 to_leader;
};

void add_spring(INOUT(Load) load, Real spring, Real3 to_target) {
    load.resistance = load.resistance + spring;
    load.push = load.push + spring * to_target;
}

void add_grid(INOUT(Load) load, IN(StrandStep) strand, Real3 point, Real3 groomed, Real3 speed) {
    const Real3 place = apply(strand.last_root, point);
    const Real3 groomed_place = apply(strand.last_root, groomed);
    Real density = 1e-3f / grid_unit;
    Real groomed_density = 1e-3f / grid_unit;
    Real3 slope = Real3(0.0f);
    Real3 momentum = Real3(0.0f);
    for (uint corner = 0u; corner < 8u; ++corner) {
        const GridCorner here = grid_corner(place, corner);
        const GridCorner there = grid_corner(groomed_place, corner);
        const Real points = grid_sample(0u, here.cell);
        density = density + here.weight * points;
        slope = slope + here.slope * points;
        groomed_density = groomed_density + there.weight * grid_sample(1u, there.cell);
        momentum = momentum + here.weight * Real3(grid_sample(2u, here.cell), grid_sample(3u, here.cell),
                                                  grid_sample(4u, here.cell));
    }
    load.push = load.push + groom.friction * (momentum * (groom.grid_spacing / density) - speed);
    // At twice its groomed density, full volume is a spring of 5 hertz toward thinner hair a cell away.
    const Real pressure = groom.volume * spring_of(0.5f) * clamp01(density / groomed_density - 1.0f);
    const Real3 outward = -slope / max(density, length(slope));
    add_spring(load, pressure, turned(reversed(strand.last_root.rotation), outward) * groom.grid_spacing);
}

/// `coasting` is the move that leaves the point where it is in the world.
void add_medium(INOUT(Load) load, IN(StrandStep) strand, Real3 point, Real3 coasting) {
    const Real3 place = apply(strand.root, point);
    const Real3 flow = turned(reversed(strand.root.rotation), flow_at(place));
    const Real wetness = wetness_at(place);
    add_spring(load, wetness * moment.water_drag, coasting + flow);
    const Real lift = wetness * moment.buoyancy;
    load.push = load.push + groom.drag * strand.lightness * flow - lift * strand.fall;
    load.held = load.held * max(1.0f - lift, 0.0f);
}

void add_clump(INOUT(Load) load, IN(StrandStep) strand, uint index, Real along, Real3 point, Real3 groomed) {
    const Real slot = strand.leader_slot + min(strand.leader_last, float(index)) * float(packet_lanes);
    const Real3 leader_groomed = GATHER(rest, slot).xyz;
    const Real3 closer = (1.0f - groom.clump_spread) * (strand.to_leader + leader_groomed - groomed);
    // A control hair leads itself, and would only be held back.
    const Real pull = select(dot(strand.to_leader, strand.to_leader) > 0.0f,
                             spring_of(min(ramp_at(strand.clump, along), 1.0f)), Real(0.0f));
    add_spring(load, pull, groomed + closer + GATHER(current, slot).xyz - leader_groomed - point);
}

Load load_on(IN(StrandStep) strand, uint row, uint index, Real along, Real3 point, Real3 last_move, Real4 at_rest) {
    const Real3 groomed = at_rest.xyz;
    const Real3 speed = last_move * moment.step_growth;
    const Real3 now = apply(strand.from_current, point);
    const Real stiffness = min(ramp_at(strand.stiffness, along), 1.0f);
    Load load;
    load.resistance = 1.0f + strand.damping;
    load.push = (now - point) + (now - apply(strand.from_previous, point - speed)) + strand.fall;
    // Hair was groomed under gravity, so its weight at rest is already held. Only nearly limp hair lets go of it.
    load.held = strand.weight * clamp01(max(20.0f * stiffness, 50.0f * ramp_at(strand.bend, along)));
    add_spring(load, groom.drag * strand.lightness, now - point);
    add_spring(load, spring_of(stiffness) * strand.lightness, groomed - point);
    // A tie is a stiff spring here, so that the strand feels it, and is made exact in the second sweep. In place of a
    // speed it keeps the move that would give its segment back its length.
    add_spring(load, select(at_rest.w < 0.0f, Real(1e4f), Real(0.0f)), speed);
    if (has_extras) {
        add_medium(load, strand, point, now - point);
        if (groom.clump.x + groom.clump.y > 0.0f) add_clump(load, strand, index, along, point, groomed);
        if (groom.has_grid != 0u) add_grid(load, strand, point, groomed, speed);
        Real3 target = groomed;
        if (groom.has_goal != 0u) target = LOAD(goal, row).xyz;
        add_spring(load, spring_of(groom.goal_blend), target - point);
    }
#ifdef KERATIN_HOOKED
    const vec3 velocity = turned(strand.root.rotation, speed) / moment.seconds;
    const vec3 force =
        keratin_force(KeratinPoint(apply(strand.root, point), velocity, along, constants.hook_parameters));
    load.push += turned(reversed(strand.root.rotation), force) * (moment.seconds * moment.seconds * strand.lightness);
#endif
    load.push = load.push + Real3(0.0f, load.held, 0.0f);
    return load;
}

Rigid root_of_step() {
    return interpolate(load_root(root_last_frame), load_root(root_now), moment.frame_fraction);
}

StrandStep begin_step() {
    const uint first = PACKET * rows_per_strand;
    const Rigid character_motion = make_rigid(Real4(moment.rotation), Real3(moment.translation));
    const Rigid stillness = make_rigid(no_turn(), Real3(0.0f));
    StrandStep strand;
    strand.root = root_of_step();
    strand.last_root = load_root(root_last_step);
    const Rigid motion = between(strand.root, compose(character_motion, strand.last_root));
    const Rigid last_motion = interpolate(interpolate(stillness, load_root(root_last_motion), moment.step_growth),
                                          interpolate(stillness, motion, moment.inherited_motion),
                                          LOAD(roots, PACKET * rows_per_root + root_last_motion + 1u).w);
    strand.from_current = felt_motion(motion, last_motion, groom.longest_strand);
    strand.from_previous = compose(strand.from_current, last_motion);
    store_root(root_last_motion, strand.from_current);
    strand.fall = turned(reversed(strand.root.rotation), Real3(moment.fall));
    strand.weight = length(Real3(moment.fall));
    strand.lightness = 1.0f;
    strand.damping = groom.damping;
    if (has_extras) {
        const Real3 heft = LOAD(strands, first + strand_heft).xyz;
        const Real dry_share = 1.0f / (1.0f + soaked_mass * LOAD(roots, PACKET * rows_per_root + root_soil).xyz.x);
        strand.weight = strand.weight * dry_share;
        strand.lightness = dry_share / (1.0f + heft.x);
        strand.damping = strand.damping * (1.0f - heft.y);
    }

    const Real4 traits = LOAD(strands, first + strand_traits);
    strand.stiffness = ramp_of(groom.stiffness, traits.xyz.z, 1.0f, traits.w);
    strand.bend = ramp_of(groom.bend, traits.xyz.z, 13.0f, traits.w);
    strand.twist = ramp_of(groom.twist, traits.xyz.z, 29.0f, 1.0f);
    strand.stretch = ramp_of(groom.stretch, traits.xyz.z, 47.0f, 1.0f);
    strand.clump = ramp_of(groom.clump, traits.xyz.z, 71.0f, traits.w);
    const Real4 rows = LOAD(strands, first + strand_rows);
    strand.leader_slot = rows.xyz.z;
    strand.leader_last = rows.w;
    strand.to_leader = has_extras ? LOAD(strands, first + strand_leader).xyz : Real3(0.0f);
    return strand;
}
