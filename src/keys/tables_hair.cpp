// The keys of an entry of a character's `hair`, and of the fur that it may grow.
#include "keys/tables.h"

namespace keratin::keys {
namespace {

/// A number, or one with a variation and a map.
Key fur_value(const char* name, const char* fallback, const char* meaning, Range range, Kind kind = Kind::number) {
    const Key varied =
        object("", {{kind, "value", "", range}, {Kind::number, "variation", "", zero_to_one}, path("map", "")});
    return either(name, {{kind, "", "", range}, varied}, meaning).otherwise(fallback);
}

Key fur_color(const char* name, const char* fallback) {
    const Key mapped = object("", {{Kind::color, "value", "", zero_to_one}, path("map", "")});
    return either(name, {{Kind::color, "", "", zero_to_one}, mapped}, "").otherwise(fallback);
}

Key hair_type() {
    Key key = fur_value("type", "`straight`", "What its ribbon shows; the numbers stand for the names", {0, 3});
    key.forms.insert(key.forms.begin(), choice("", {"straight", "wavy", "curly", "coarse"}, ""));
    return key;
}

const AnyTable& stroke() {
    static const AnyTable table{
        "Stroke",
        {
            list("marks",
                 object(
                     "",
                     {
                         Key(Kind::vector, "position", "In the character's space").unit("m").required(),
                         Key(Kind::number, "radius", "Hair thins out over the outer half of it", above_zero)
                             .unit("m")
                             .otherwise("the last mark's, or 0.005"),
                         Key(Kind::vector, "direction", "The way that hair lies. Its length is a factor on the hair's")
                             .otherwise("the last mark's, or down"),
                     }),
                 "The stroke runs straight from each to the next")
                .required(),
            Key(Kind::flag, "aimed", "Hair points along the direction whatever its elevation, as lashes do")
                .otherwise("false"),
            Key(Kind::flag, "mirror", "Adds the same stroke at -X").otherwise("false"),
        }};
    return table;
}

Key following(const Following& field) {
    return choice("following", field, {"single_guide", "three_guides"},
                  "With the first, hair moves in locks. With the second, each strand blends up to three guides, never "
                  "across a parting");
}

}  // namespace

const Table<HairMaterial>& hair() {
    static const HairMaterial d;
    const auto is_coat = +[](const HairMaterial& each) { return each.method >= HairMethod::shells; };
    static const Table<HairMaterial> table(
        d, "Hair",
        {
            path("file", "A [groom](files.md): `.groom`, `.hair`, `.tfx`, or the lines of an OBJ or a glTF file"),
            object("fur", fur(), "Instead of `file`: grows [fur](fur.md) on the model"),
            path("bones", "A `.tfxbone` file. The roots then follow its bones in place of the surface"),
            Key(Kind::flag, "rebind",
                "A `.groom` that was made for another mesh is refused. True binds it to the nearest places on this one")
                .otherwise("false"),
            Key(Kind::number, "radius",
                "Of every strand along its whole length, after scaling, in place of the file's thickness and "
                "transparency",
                above_zero)
                .unit("m")
                .otherwise("the file's, or else 0.00005"),
            choice("draw", d.method, {"strands", "ribbons", "shells", "marched"},
                   "[How it is drawn](fur-drawing.md). The last two need fur")
                .no_slider(),
            value("shells", d.shells,
                  "Layers, or steps of the ray. Far away there is one for each pixel of the hair's length, down to 2",
                  {1, 64})
                .when(is_coat),
            value("fins", d.fins, "Hair that stands on the edges near the silhouette").when(is_coat),
            value("taper", d.taper, "The share of its width that a strand has lost at the tip", zero_to_one),
            object("material", fibre()),
            Key(Kind::flag, "simulate", "False carries the strands rigidly on their roots").otherwise("true"),
            object("dynamics", dynamics()),
            object("style", style()),
            object("guides", guides(),
                   "Chooses some of the strands, by clustering, to be simulated. The others follow them")
                .otherwise("every strand is simulated"),
            object("grow", grow(),
                   "Instead of `guides`: takes all of the strands as guides, and grows more between them"),
            spheres("ties", "The points inside them are pinned, as roots are"),
            path("stiffness_map",
                 "Its red, at the texel nearest to each root's UV, multiplies that strand's `stiffness`, `bend` and "
                 "`clump`"),
        },
        {&import()});
    return table;
}

const Table<StrandDynamics>& dynamics() {
    static const StrandDynamics d;
    static const Table<StrandDynamics> table(
        d, "Dynamics",
        {
            value("stiffness", d.stiffness, "The pull to the groomed shape: 0 is none, and 1 is rigid", zero_to_one),
            value("bend", d.bend, "Keeps curves and curls as the strand swings: the length that can hold itself out",
                  {0, 10})
                .unit("m")
                .log_slider(0, 10),
            value("twist", d.twist, "Stiffness against twisting, as a share of that against bending", zero_to_one),
            value("stretch", d.stretch, "Strain under the weight of one metre of the strand", {0, 10})
                .log_slider(0, 10),
            value("clump", d.clump, "The pull toward a control hair nearby", zero_to_one),
            value("clump_spread", d.clump_spread,
                  "The share of its groomed distance from that hair that a strand is pulled to", zero_to_one),
            value("drag", d.drag, "Of the air", at_least_zero).unit("/s").log_slider(0, 200),
            value("damping", d.damping, "Slows motion relative to the root", at_least_zero)
                .unit("/s")
                .log_slider(0, 200),
            value("hair_friction", d.hair_friction, "How fast hair takes on the speed of the hair around it",
                  at_least_zero)
                .unit("/s")
                .log_slider(0, 200),
            value("volume", d.volume, "How hard hair pushes out of where it is denser than groomed", zero_to_one),
            path("goal", "A groom with the same point counts as `file`, and read in the same way")
                .otherwise("the groomed shape"),
            value("goal_blend", d.goal_blend, "The pull to that", zero_to_one),
        });
    return table;
}

const Table<StrandStyle>& style() {
    static const StrandStyle d;
    static const Table<StrandStyle> table(
        d, "Style",
        {
            value("clump", d.clump, "The share of the way to its nearest guide that a drawn strand is moved",
                  zero_to_one),
            value("curl", d.curl, "The radius of a helix that the strands of one guide share", at_least_zero)
                .unit("m")
                .log_slider(0, 0.1f),
            value("frizz", d.frizz, "How far each strand wanders on its own", at_least_zero)
                .unit("m")
                .log_slider(0, 0.1f),
            value("curl_pitch", d.curl_pitch, "Along the strand, for each turn", above_zero)
                .unit("m")
                .log_slider(0.002f, 1),
        });
    return table;
}

const Table<GuideOptions>& guides() {
    static const GuideOptions d;
    static const Table<GuideOptions> table(d, nullptr,
                                           {value("count", d.count, "", at_least_one), following(d.following)});
    return table;
}

const Table<GrowOptions>& grow() {
    static const GrowOptions d;
    static const Table<GrowOptions> table(
        d, nullptr,
        {
            value("strands", d.strands, "In all, with the guides; up to about 33 million points", at_least_one),
            following(d.following),
            value("spread", d.spread, "How far from its guide a root may be where no other guides surround it",
                  at_least_zero)
                .unit("m")
                .otherwise("the guides' spacing"),
            value("length_variation", d.length_variation, "Each new strand is shorter by a random share up to this",
                  zero_to_one),
            value("seed", d.seed, "", at_least_zero),
        });
    return table;
}

const Table<FurOptions>& fur() {
    static const FurOptions d;
    static const Table<FurOptions> table(
        d, "Fur",
        {
            value("strands", d.strands, "Before baldness takes its share", {1, 4e6}),
            value("seed", d.seed, "", at_least_zero),
            list("materials", {Kind::whole, "", "", at_least_zero},
                 "The indices of the model's materials that have fur")
                .otherwise("all but eyes and lenses"),
            list("strokes", object("", stroke()),
                 "Hair grows only along these, with [defaults of its own](eyes.md#brows-lashes-and-stubble)"),
            choice("lie", {"from_nose", "down_texture"},
                   "With the first, fur lies away from the nose and downward, and is short around it")
                .otherwise("`from_nose`"),
            Key(Kind::vector, "nose")
                .unit("m")
                .otherwise("by a joint whose name holds \"head\", or else by the body's highest bulk"),
            value("fit_to_body", d.fit_to_body, "Hair is shorter where the body is thin").otherwise("true"),
            value("skin_color", d.skin_color, "The surface's colour at the root multiplies the hair's"),
            fur_color("root_color", "0.7 grey"),
            fur_color("tip_color", "white"),
            fur_value("length", "0.07 of the square root of the model's area; varies by 0.3",
                      "Hairs under 4% of it are left out", above_zero)
                .unit("m"),
            fur_value("baldness", "0", "The share of the hairs that are left out", zero_to_one),
            fur_value("root_width", "as wide as hides the skin", "", at_least_zero).unit("m"),
            fur_value("tip_width", "0.15", "As a share of the root's", zero_to_one),
            fur_value("azimuth_degrees", "0",
                      "About the normal, from the way that the fur lies. Mirrored UVs mirror it", {-360, 360},
                      Kind::degrees),
            fur_value("elevation_degrees", "37; varies by 0.3", "From the skin", {0, 90}, Kind::degrees),
            fur_value("clump", "0.5; varies by 0.6", "The share of the way to its tuft's middle that a tip is drawn",
                      zero_to_one),
            fur_value("frizz", "0.12", "How far each hair strays", zero_to_one),
            fur_value("curl", "0", "0 is straight, and 1 a coil of two and a half turns", zero_to_one),
            fur_value("stiffness", "1", "A factor on the entry's `dynamics`", at_least_zero),
            fur_value("weight", "1",
                      "A factor on its mass. Heavy hair keeps its shape, but swings further and feels less wind",
                      {0.01, 100.0}),
            fur_value("bounce", "0", "The share of the entry's `damping` that it loses", zero_to_one),
            hair_type(),
            value("points", d.shape.points, "On each strand", {2, 64}).otherwise("5; 12 with curl"),
            value("guides", d.shape.guides, "So many strands are simulated", at_least_one),
            value("clump_size", d.shape.clump_size, "The mean number of hairs in a tuft", at_least_one),
            object("volume", fur_volume(), "The [grain](fur-drawing.md#the-fur-volume) of its shells"),
        });
    return table;
}

const Table<FurVolume>& fur_volume() {
    static const FurVolume d;
    static const Table<FurVolume> table(
        d, "Fur volume",
        {
            value(
                "density", d.density,
                "Hairs in a square one hair long, and at most 50,000 in all. Fewer are thicker, and make larger tufts",
                {10, 4000})
                .log_slider(10, 4000),
            value("width", d.width, "Of the square that repeats", {0.25, 16.0}).unit("hairs").log_slider(0.25f, 16),
            value("comb", d.comb, "How far hairs run along the lie of the coat", {0, 2}),
            value("curl", d.curl, "", zero_to_one),
            value("noise", d.noise, "", zero_to_one),
            value("gravity", d.gravity, "How much tips droop", zero_to_one),
            value("clump", d.clump, "", zero_to_one),
            value("slices", d.slices, "At most 8 with a size of 1024", {2, 32}),
            value("size", d.size, "Across; a power of two", {16, 1024}).unit("texels"),
            value("seed", d.seed, "", at_least_zero).log_slider(1, 1000),
        });
    return table;
}

}  // namespace keratin::keys
