// The keys of a scene's top level, and of all that is not a character.
#include "keys/tables.h"

namespace keratin::keys {
namespace {

constexpr Range force_range{-1e6, 1e6};

const AnyTable& environment() {
    static const AnyTable table{
        "Environment",
        {
            Key(Kind::color, "color", "Radiance from all directions, or a factor on the file's", at_least_zero)
                .otherwise("black; white with a file")
                .replaces({"intensity"}),
            Key(Kind::number, "intensity", "Multiplies the colour", at_least_zero).otherwise("1"),
            path("file", "A Radiance `.hdr` or EXR panorama, with -Z in its middle and +X to the right of that"),
            Key(Kind::degrees, "yaw_degrees", "Turns the file about the vertical").otherwise("0"),
            Key(Kind::flag, "sun", "If the file has one small, strong source, that becomes a light with shadows")
                .otherwise("true"),
        }};
    return table;
}

Key hooks() {
    return object("hooks",
                  {
                      path("hair", "GLSL that defines `keratin_hair`"),
                      path("skin", "GLSL that defines `keratin_skin`"),
                      path("force", "GLSL that defines `keratin_force`"),
                      list("parameters", {Kind::number, ""}, "Up to 4, which the hooks read"),
                  },
                  "[Functions of your own](custom-passes.md#hooks) in Keratin's shaders");
}

Key stage(const char* name, const char* meaning) {
    return choice(name, {"environment", "surfaces", "hair", "lenses", "fog", "post"}, meaning);
}

}  // namespace

const Table<Forces>& top_level() {
    static const Forces d;
    static const Table<Forces> table(
        d, "Top level",
        {
            Key(Kind::text, "$schema", "For editors: where `scene.schema.json` is"),
            Key(Kind::whole, "version", "A newer version is refused", at_least_one).otherwise("1"),
            list("characters", object("", character()), ""),
            object("camera", camera()),
            list("lights", object("", light()), "Any number. Up to 8 cast shadows, counting the environment's sun")
                .otherwise("with no `environment` either: a key, a fill and a rim around the camera"),
            object("environment", environment()),
            object("background", background()),
            value("gravity", d.gravity, "In world space", force_range).unit("m/s²").slider(0, 20),
            object("wind", wind()),
            object("water", water(), "With it, even as `{}`, there is water below its level"),
            object("fog", fog()),
            object("post", post()),
            object("render", render()),
            list("passes", object("", pass()), "Up to 256 [passes of the scene's own](custom-passes.md)"),
            hooks(),
        });
    return table;
}

const Table<Camera>& camera() {
    static const Camera d;
    static const Table<Camera> table(
        d, "Camera",
        {
            Key(Kind::vector, "position")
                .otherwise(
                    "a three-quarter view from the +Z side that holds every character through its clip and shake"),
            Key(Kind::vector, "target", "The point looked at").otherwise("the middle of the characters"),
            degrees("fov_y_degrees", d.fov_y, "The vertical field of view", {0.01, 179.0})
                .otherwise("30")
                .slider(2, 120)
                .label("Field of view"),
        });
    return table;
}

const Table<Light>& light() {
    static const Light d;
    const auto is_spot = +[](const Light& each) { return each.type == LightType::spot; };
    static const Table<Light> table(
        d, "Light",
        {
            choice("type", d.type, {"directional", "point", "spot"}, ""),
            Key(Kind::vector, "position", "A point or a spot needs one"),
            Key(Kind::vector, "direction", "The way that a directional light or a spot shines; any length but 0")
                .otherwise("[0, -1, 0]")
                .replaces({"target"}),
            Key(Kind::vector, "target", "Instead of `direction`: what a spot aims at"),
            degrees("outer_degrees", d.outer_angle, "From its axis, where a spot has faded out", {0, 90})
                .when(is_spot)
                .label("Cone"),
            degrees("inner_degrees", d.inner_angle, "Where it starts to", {0, 90})
                .otherwise("two thirds of the outer")
                .when(is_spot)
                .label("Full within"),
            color("color", d.color, "", at_least_zero),
            value("intensity", d.intensity,
                  "Irradiance: a white Lambert surface that faces the light shows `color * intensity / pi`, at one "
                  "metre from a point or a spot",
                  at_least_zero)
                .log_slider(0, 1000),
            value("shadows", d.shadows, "False dims the light only by baked occlusion").no_slider(),
        });
    return table;
}

const Table<Wind>& wind() {
    static const Wind d;
    static const Table<Wind> table(
        d, "Wind",
        {
            value("velocity", d.velocity,
                  "In world space. It moves hair and cloth through their drag. Under water it is the current",
                  force_range)
                .unit("m/s")
                .slider(0, 20)
                .label("Wind"),
            value("gusts", d.gusts, "The share by which its speed rises and falls", zero_to_one),
            value("turbulence", d.turbulence, "The typical speed of its eddies", at_least_zero)
                .unit("m/s")
                .log_slider(0, 30),
            value("eddy_size", d.eddy_size, "Of the largest eddies", above_zero).unit("m").log_slider(0.01f, 100),
        });
    return table;
}

const Table<Water>& water() {
    static const Water d;
    static const Table<Water> table(
        d, "Water",
        {
            value("level", d.level, "The world's Y at its surface").unit("m").slider(0, 1, 1),
            value("buoyancy", d.buoyancy, "The share of their weight that it lifts from hair and cloth", {0, 10})
                .log_slider(0, 10),
            value("drag", d.drag, "Added to that of the air", at_least_zero).unit("/s").log_slider(0, 200),
        });
    return table;
}

const Table<PostSettings>& post() {
    static const PostSettings d;
    const auto has_shafts = +[](const PostSettings& each) { return each.shafts > 0; };
    static const Table<PostSettings> table(
        d, "Post-processing",
        {
            choice("tone_mapping", d.tone_mapping, {"neutral", "filmic", "clamp"},
                   "The first rolls off only the highlights, the second adds contrast, and the third cuts off at 1"),
            value("exposure", d.exposure, "", {-20, 20}).unit("stops").slider(-8, 8),
            value("auto_exposure", d.auto_exposure,
                  "The share of the way to making the picture's geometric mean a middle grey. `exposure` adds to it",
                  zero_to_one),
            value("adaptation", d.adaptation, "The time in which that goes 63% of its way", at_least_zero)
                .unit("s")
                .slider(0, 5)
                .when(+[](const PostSettings& each) { return each.auto_exposure > 0; }),
            value("softening", d.softening, "The share of a blurred copy in the picture", zero_to_one),
            value("glow", d.glow, "A factor on the blur of all that is above the threshold", at_least_zero)
                .slider(0, 4),
            value("glow_threshold", d.glow_threshold, "Radiance", at_least_zero).slider(0, 8),
            value("blur_size", d.blur_size, "The standard deviation of both blurs, in heights of the picture",
                  {0.0, 0.1}),
            value("shafts", d.shafts,
                  "A factor on light shafts: a blur, away from their source, of it and of all that glows",
                  at_least_zero)
                .slider(0, 2),
            value("shaft_x", d.shaft_source.x, "The source, from the picture's left, in its width", {-10, 10})
                .slider(-1, 2)
                .when(has_shafts),
            value("shaft_y", d.shaft_source.y, "From its top, in its height", {-10, 10}).slider(-1, 2).when(has_shafts),
            color("shaft_color", d.shaft_color, "The source's radiance, wherever a plain background shows",
                  at_least_zero)
                .when(has_shafts),
        });
    return table;
}

const Table<PostSettings>& background() {
    static const PostSettings d;
    static const Table<PostSettings> table(
        d, "Background",
        {
            color("color", d.background, "Radiance behind everything, at the centre of the picture. It lights nothing",
                  at_least_zero)
                .otherwise("the environment shows")
                .label("Background"),
            Key(Kind::degrees, "blur_degrees", "Of the environment's file, where that shows", {0, 45}).otherwise("0"),
            value("falloff", d.background_falloff, "The share of that radiance that is lost at the corners",
                  zero_to_one),
            value("transparent", d.transparent,
                  "Leaves the background out of a saved picture, and keeps coverage in alpha"),
        });
    return table;
}

const Table<Fog>& fog() {
    static const Fog d;
    static const Table<Fog> table(
        d, "Fog",
        {
            value("density", d.density,
                  "The rate at which it hides things at its level. It leaves the background as it is", at_least_zero)
                .unit("/m")
                .log_slider(0, 10, -1),
            color("color", d.color, "Radiance", at_least_zero).otherwise("the background's"),
            value("level", d.level, "A Y of the world").unit("m").slider(0, 2, 1),
            value("falloff", d.falloff, "The rate at which it thins with height", at_least_zero)
                .unit("/m")
                .log_slider(0, 50, -1),
        });
    return table;
}

const Table<RenderSettings>& render() {
    static const RenderSettings d;
    const auto takes_taps = +[](const RenderSettings& each) {
        return each.shadow_method >= ShadowMethod::pcf && each.shadow_method <= ShadowMethod::multi_layer_pcf;
    };
    static const Table<RenderSettings> table(
        d, "Rendering",
        {
            choice("quality", {"low", "medium", "high"},
                   "A [preset](detail.md#presets). It replaces the defaults here"),
            value("level_of_detail", d.level_of_detail,
                  "Hair, its simulation and its shadows [thin out](detail.md) by their size on the screen"),
            value("detail", d.detail, "They are as detailed as if they were so many times that size", {0.05, 20.0})
                .log_slider(0.05f, 20),
            value("strand_budget", d.strand_budget, "If not 0, the most strands and ribbons in a frame", at_least_zero)
                .slider(0, 100000),
            value("multiple_scattering", d.multiple_scattering,
                  "False leaves direct light only, with strands as opaque occluders"),
            Key(Kind::whole, "samples", "For each pixel of the meshes: 1 or 4. Hair is anti-aliased either way", {1, 4})
                .otherwise("4"),
            choice("shadow_method", d.shadow_method,
                   {"deep_opacity", "pcf", "absorption_pcf", "multi_layer_pcf", "convolution", "opacity", "deep"},
                   "How hair casts [shadows](shadows.md)"),
            value("pcf_taps", d.pcf_taps, "For the three PCF methods; rounded down to a square", {1, 225})
                .when(takes_taps),
            value("shadow_strands", d.shadow_strands,
                  "The share of the strands that cast shadows. They darken to make up", {0.01, 1.0})
                .log_slider(0.01f, 1),
            value("shadow_size", d.shadow_size, "Across each light's map of the meshes", {16, 2048}).unit("texels"),
            value("hair_shadow_size", d.hair_shadow_size, "Across each light's map of the hair", {16, 512})
                .unit("texels"),
            value("shadow_softness", d.shadow_softness, "The radius of the blur of shadows on surfaces", at_least_zero)
                .unit("m")
                .slider(0, 0.05f, 1),
            value("fur_light_buffer", d.fur_light_buffer,
                  "Ribbons and coats take their light from a [blurred picture of half the size](fur-drawing.md)"),
            value("fur_rim", d.fur_rim, "With it, the glow of their outline against a light", at_least_zero)
                .slider(0, 4)
                .when(+[](const RenderSettings& each) { return each.fur_light_buffer; }),
            value("skin_map_size", d.skin_map_size, "The most across the map in which [skin](skin.md) is lit",
                  {16, 2048})
                .unit("texels"),
            value("subdivision_error", d.subdivision_error,
                  "How far a [subdivided](models.md#subdivision) mesh may stray from its finest level", {0, 100})
                .unit("pixels")
                .slider(0, 20),
            value("hair_memory_mib", d.hair_memory_mib,
                  "The most for the hair rasteriser's tile lists. A view that needs more gets fewer, wider strands",
                  {1, 256})
                .unit("MiB")
                .label("Hair memory"),
        });
    return table;
}

const Table<ScenePass>& pass() {
    static const ScenePass d;
    const Key name(Kind::text, "");
    static const Table<ScenePass> table(
        d, "Pass",
        {
            Key(Kind::text, "name").required(),
            path("shader", "A `.frag`, or a `.comp` for a compute pass").required(),
            stage("before", "Its place in the frame; give at most one of these three"),
            stage("instead_of", ""),
            stage("after", "").otherwise("`hair`"),
            choice("draw", d.draws, {"screen", "compute", "meshes", "strands"}, "Strands are drawn as lines")
                .otherwise("`screen`; `compute` for a `.comp`; `meshes` with any of the next four keys"),
            list("characters", name, "The names of those that it draws").otherwise("all"),
            list("materials", name, "The same. `keratin info` lists a model's materials").otherwise("all"),
            object("camera", camera()).otherwise("the scene's"),
            path("vertex_shader", "It includes `keratin/geometry.glsl`, whose `keratin_vertex()` gives the vertex")
                .otherwise("Keratin's"),
            list("inputs", name,
                 "Up to 8: `color`, `depth`, `motion`, `coverage`, `strands`, `shadows`, or another pass's output"),
            Key(Kind::text, "output",
                "The default is the linear picture, or from `post` on the final one. Any other name is an image of "
                "four halves, cleared to 0")
                .otherwise("`color`"),
            value("scale", d.scale, "That image's size over the picture's", {0.01, 4.0}),
            value("blend", d.blends, "Lays premultiplied colour over what is there, and writes no depth"),
            list("parameters",
                 object("",
                        {
                            Key(Kind::text, "name", "The shader knows it by this if it includes `keratin/pass.glsl`")
                                .required(),
                            either("value", {{Kind::number, ""}, {Kind::color, ""}}, "").required(),
                            Key(Kind::number, "min").otherwise("0"),
                            Key(Kind::number, "max").otherwise("1"),
                        }),
                 "Up to 16. The viewer gives each a slider"),
        });
    return table;
}

}  // namespace keratin::keys
