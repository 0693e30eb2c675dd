// A guide that is not simulated moves as the nearest of its ancestors that is.

struct Ancestor {
    uint first_slot;
    float rate;  // Its points for each of ours.
    float last;
    float scale;  // Our length over its.
};

vec4 strand_row(uint rank, uint row) {
    return strands[(rank / packet_lanes * rows_per_strand + row) * packet_lanes + rank % packet_lanes];
}

uint first_slot_of(uint rank) {
    return uint(strand_row(rank, strand_rows).x) * packet_lanes + rank % packet_lanes;
}

// Among the first `count` strands, which are a tier or more. It may be the strand itself.
Ancestor ancestor_among(uint count) {
    uint rank = job_lane;
    while (rank >= count) rank = uint(strand_row(rank, strand_heft).w);
    const uint slot = first_slot_of(rank);
    const float last = max(strand_row(rank, strand_anchor).w - 1.0, 0.0);
    return Ancestor(slot, last / max(strand_row(job_lane, strand_anchor).w - 1.0, 1.0), last,
                    min(rest[first_slot_of(job_lane)].w / max(rest[slot].w, 1e-20), 2.0));
}

// Of its point that matches our point `index`.
uint slot_in(Ancestor ancestor, uint index) {
    return ancestor.first_slot + uint(min(ancestor.rate * float(index), ancestor.last) + 0.5) * packet_lanes;
}
