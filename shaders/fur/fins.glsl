// The edges of a pelt, at binding 4.
layout(binding = 4) readonly buffer Edges {
    PeltEdge edges[];
};

// The hairs of a fin end a little short of its top.
const float fin_height = 1.08;

// A fin shows near the silhouette, and only from its side. Far behind the silhouette it would be drawn over nearer
// shells.
float fin_opacity(PosedNode node, vec3 edge) {
    const vec3 across = normalize_or(cross(edge, node.reach + node.bow), vec3(0.0));
    const float facing = facing_of(node);
    return (1.0 - smoothstep(0.25 * fin_cosine, fin_cosine, facing)) * smoothstep(-0.5 * fin_cosine, 0.0, facing) *
           saturate(0.4 * node.cover) * smoothstep(0.5, 0.8, abs(dot(across, toward_eye(node.root))));
}
