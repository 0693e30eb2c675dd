// Wind and water. Places are in the character's space.

Real3 flow_at(Real3 place) {
    Real3 flow = Real3(moment.flow);
    for (uint i = 0u; i < flow_waves; ++i) {
        flow = flow + Real3(MOMENT_LISTS.waves[i].amplitude) *
                          wave(dot(Real3(MOMENT_LISTS.waves[i].frequency), place) + MOMENT_LISTS.waves[i].phase);
    }
    return flow;
}

/// From 0 in the air to 1 under water.
Real wetness_at(Real3 place) {
    return clamp01(apply_row(moment.water, place));
}
