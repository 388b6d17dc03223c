"""What a schematic says in words: its title, its tooltips and its caption."""

from lunes.decomposition.structure import KINDS
from lunes.pipeline.anatomy import Anatomy
from lunes.pipeline.draw_options import DrawOptions
from lunes.pipeline.selection import Selection
from lunes.pipeline.svg.text import counted

UNITS = {
    "vertices": ("vertex", "vertices"),
    "edges": ("edge", "edges"),
    "dependents": ("dependent", "dependents"),
}
WEIGHED = {
    "vertices": "inner vertices",
    "edges": "edges",
    "dependents": "dependents (inner vertices and all that hangs on them)",
}
RULES = {
    "max": "each is heavier than any arc under it",
    "sum": "each is heavier than any row of arcs under it together",
    "minres": "each is at least one unit wide and one high",
}


def amount(weight: int, options: DrawOptions) -> str:
    return counted(weight, *UNITS[options.weight])


def title(anatomy: Anatomy, options: DrawOptions) -> str:
    name = anatomy.network.name if options.title is None else options.title
    return " › ".join([name, *anatomy.trail])


def subtitle(anatomy: Anatomy) -> str:
    size = counted(len(anatomy.structure.place), *UNITS["vertices"])
    edges = anatomy.counts.edges
    return size if edges is None else f"{size}, {counted(edges, 'edge')}"


def lune_tooltip(anatomy: Anatomy, lune: int, outside: bool) -> str:
    lunes = anatomy.structure.lunes
    first, second = (anatomy.network.shown(pole) for pole in lunes.poles[lune].tolist())
    sizes = ", ".join(counted(int(getattr(lunes, name)[lune]), *UNITS[name]) for name in UNITS)
    where = "" if outside else ", drawn inside"
    return f"Lune {lune} ({KINDS[lunes.kind[lune]]}{where})\nPoles {first} and {second}\n{sizes}"


def caption(anatomy: Anatomy, options: DrawOptions, selection: Selection) -> str:
    if not selection.ids and not selection.folded.lunes:
        if anatomy.structure.core_is_rigid:
            return (
                "There are no lunes: the main block is triconnected, so no two vertices split it."
            )
        return "There are no lunes: the main block is a single cycle."
    if not selection.ids:
        return (
            f"All lunes are folded into the band. Their weight is their {WEIGHED[options.weight]}."
        )
    sentences = [_drawn(selection), _encoding(options), _placed(options, selection)]
    return " ".join(sentences)


def _drawn(selection: Selection) -> str:
    drawn = len(selection.ids)
    total, top = drawn + selection.folded.lunes, drawn - selection.included
    if drawn == total:
        return {1: "The only lune is drawn.", 2: "Both lunes are drawn."}.get(
            total, f"All {total:,} lunes are drawn."
        )
    if not top:
        return f"Of {total:,} lunes, {drawn:,} chosen {'is' if drawn == 1 else 'are'} drawn."
    more = f", with {selection.included:,} chosen besides" if selection.included else ""
    if top == 1:
        return f"The heaviest of {total:,} lunes is drawn{more}."
    return f"The {top:,} heaviest of {total:,} lunes are drawn{more}."


def _encoding(options: DrawOptions) -> str:
    weighed, rule = WEIGHED[options.weight], RULES.get(options.style)
    if options.style in ("max", "sum"):
        side = "above the spine" if options.flat else "outside the disk"
        return f"Arcs are labelled with their {weighed}; {side}, {rule}."
    if options.style == "minres":
        return f"Rectangles have the area of their {weighed}, and {rule}."
    return f"A lune’s area and number give its {weighed}; the core is not to scale."


def _placed(options: DrawOptions, selection: Selection) -> str:
    inside, where = selection.inside, "below the spine" if options.flat else "inside the disk"
    if not inside.lunes:
        return f"None had to go {where}."
    reason = "cross others" if options.style == "area" else "cross others or break that rule"
    proof = (
        "proved the least weight possible" if selection.least else "not proved the least possible"
    )
    share = f"{inside.weight:,} of {amount(sum(selection.weights), options)}"
    verb = "lies" if inside.lunes == 1 else "lie"
    return f"{counted(inside.lunes, 'lune')} ({share}) would {reason} and {verb} {where}: {proof}."
