// Where a strand's root space stands on the posed mesh. It needs `vertex_position(index)`, and
// `soil_sample(index)`, which reads two numbers for each vertex.

/// Builds on whichever component is largest, which keeps it exact for every rotation (Shepperd 1978).
Real4 rotation_of(Real3 x, Real3 y, Real3 z) {
    const Mask turned_over = z.z < 0.0f;
    const Mask about_x = x.x > y.y;
    const Mask about_z = x.x < -y.y;
    const Real3 vector = select(
        turned_over,
        select(about_x, Real3(1.0f + x.x - y.y - z.z, x.y + y.x, z.x + x.z),
               Real3(x.y + y.x, 1.0f - x.x + y.y - z.z, y.z + z.y)),
        select(about_z, Real3(z.x + x.z, y.z + z.y, 1.0f - x.x - y.y + z.z), Real3(y.z - z.y, z.x - x.z, x.y - y.x)));
    return unit(Real4(vector, select(turned_over, select(about_x, y.z - z.y, z.x - x.z),
                                     select(about_z, x.y - y.x, 1.0f + x.x + y.y + z.z))));
}

/// A triangle that has collapsed has no rotation, and its strands keep the one that they have at rest.
Rigid root_on_mesh() {
    const uint strand = PACKET * rows_per_strand;
    if (groom.has_mesh == 0u) return make_rigid(no_turn(), LOAD(strands, strand + strand_anchor).xyz);
    const Real3 corners = LOAD(strands, strand + strand_corners).xyz;
    const Real3 barycentric = LOAD(strands, strand + strand_traits).xyz;
    const Real3 corner = vertex_position(corners.x);
    const Real3 first_edge = vertex_position(corners.y) - corner;
    const Real3 second_edge = vertex_position(corners.z) - corner;
    const Real3 x = direction_or(first_edge, Real3(0.0f));
    const Real3 z = direction_or(cross(x, second_edge), Real3(0.0f));
    const Real4 rotation = product(rotation_of(x, cross(z, x), z), LOAD(strands, strand + strand_rotation));
    const Mask whole = dot(z, z) > 0.5f;
    return make_rigid(Real4(select(whole, rotation.xyz, Real3(0.0f)), select(whole, rotation.w, Real(1.0f))),
                      corner + barycentric.x * first_edge + barycentric.y * second_edge);
}

/// How wet and how dirty the strand is, in x and y.
Real3 soil_at_root() {
    if (groom.soil_varies == 0u) return Real3(groom.soil.x, groom.soil.y, 0.0f);
    const Real3 at = 2.0f * LOAD(strands, PACKET * rows_per_strand + strand_corners).xyz;
    const Real3 traits = LOAD(strands, PACKET * rows_per_strand + strand_traits).xyz;
    const Real3 weights = Real3(1.0f - traits.x - traits.y, traits.x, traits.y);
    const Real3 wet = Real3(soil_sample(at.x), soil_sample(at.y), soil_sample(at.z));
    const Real3 dirt = Real3(soil_sample(at.x + 1.0f), soil_sample(at.y + 1.0f), soil_sample(at.z + 1.0f));
    return Real3(groom.soil.x * dot(weights, wet), groom.soil.y * dot(weights, dirt), 0.0f);
}
