// Two flat tones, and a band of highlight.
vec3 keratin_hair(KeratinHair hair) {
    const float lit = step(hair.fibres, 2.5);
    const float band = step(abs(dot(hair.tangent, normalize(hair.to_eye + hair.to_light))), 0.07);
    return hair.color * mix(0.04, 0.2, lit) + sqrt(hair.color) * (0.1 * band * lit);
}
