// Packs the joints that pass through `scratch`, which is most of a step's memory traffic.

uint scratch_row(uint first, uint index) {
    return (first + index) * rows_per_packed_joint;
}

uvec4 pack_row(float turn, vec3 gain, vec3 slip) {
    return uvec4(floatBitsToUint(turn), packHalf2x16(gain.xy), packHalf2x16(vec2(gain.z, slip.x)),
                 packHalf2x16(slip.yz));
}

void unpack_row(uvec4 row, out float turn, out vec3 gain, out vec3 slip) {
    const vec2 middle = unpackHalf2x16(row.z);
    turn = uintBitsToFloat(row.x);
    gain = vec3(unpackHalf2x16(row.y), middle.x);
    slip = vec3(middle.y, unpackHalf2x16(row.w));
}

void store_joint(uint row, Joint joint) {
    STORE(scratch, row, pack_row(joint.turn.x, joint.gain.x, joint.slip.x));
    STORE(scratch, row + 1u, pack_row(joint.turn.y, joint.gain.y, joint.slip.y));
    STORE(scratch, row + 2u, pack_row(joint.turn.z, joint.gain.z, joint.slip.z));
}

Joint load_joint(uint row) {
    Joint joint;
    unpack_row(LOAD(scratch, row), joint.turn.x, joint.gain.x, joint.slip.x);
    unpack_row(LOAD(scratch, row + 1u), joint.turn.y, joint.gain.y, joint.slip.y);
    unpack_row(LOAD(scratch, row + 2u), joint.turn.z, joint.gain.z, joint.slip.z);
    return joint;
}

void store_load(uint row, Load load) {
    STORE(scratch, row, floatBitsToUint(vec4(load.push, load.resistance)));
    LOAD(scratch, row + 1u).x = floatBitsToUint(load.held);
}

Load noted_load(uint row) {
    const vec4 first = uintBitsToFloat(LOAD(scratch, row));
    return Load(first.w, first.xyz, uintBitsToFloat(LOAD(scratch, row + 1u).x));
}
