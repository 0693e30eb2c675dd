// Whirls the tips about the vertical.
vec3 keratin_force(KeratinPoint point) {
    return point.parameters.x * point.along * cross(vec3(0.0, 1.0, 0.0), point.position);
}
