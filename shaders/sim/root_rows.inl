// The state of a packet's roots.

Rigid load_root(uint which) {
    return make_rigid(LOAD(roots, PACKET * rows_per_root + which),
                      LOAD(roots, PACKET * rows_per_root + which + 1u).xyz);
}

/// Its next step takes whatever the root then does for what it has been doing, so the hair is not whipped.
void mark_asleep() {
    STORE(roots, PACKET * rows_per_root + root_last_motion + 1u, Real4(Real3(0.0f), 1.0f));
}

void store_root(uint which, IN(Rigid) motion) {
    STORE(roots, PACKET * rows_per_root + which, motion.rotation);
    STORE(roots, PACKET * rows_per_root + which + 1u, Real4(motion.translation, 0.0f));
}
