"""A section under one code: the hooks' answers turned into stress laws and a design surface."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import attrs
import numpy as np

from rcframe.codes import hooks
from rcframe.codes.answers import MaterialFactors, SteelCurve, StressBlock
from rcframe.codes.code import Rulebook, unapplied_options
from rcframe.codes.facts import SectionFacts, Strengths
from rcframe.codes.working import Working, assumed
from rcframe.mechanics.integration import Composite
from rcframe.mechanics.laws import ConcreteLaw, SteelLaw
from rcframe.mechanics.resistance import Resistance, weakened
from rcframe.mechanics.section import Outline, Section
from rcframe.mechanics.surface import UNIFORM, Surface
from rcframe.mechanics.variants import Variants, variant_forces, with_section
from rcframe.model.column import Column, layout_of
from rcframe.model.layout import ASSUMED_TIE
from rcframe.model.shapes import thinnest
from rcframe.tasks.section.composite import counted_section, plastic_design, require_its_kind, with_profile
from rcframe.tasks.section.shaping import shaped_surface
from rcframe.units import FORCE, STRESS, Quantity, briefly, from_base, in_base


def section_of(column: Column) -> Section:
    layout = layout_of(column)
    outline = Outline.polygon(layout.rings) if layout.rings else Outline.disc(thinnest(column.section))
    centres = layout.centres - outline.origin
    section = Section(outline, centres[:, 0], centres[:, 1], layout.area)
    return section if column.profile is None else with_profile(column, section)


@attrs.frozen(eq=False)
class CodedSection:
    """Get one from `coded_section`."""

    column: Column
    book: Rulebook
    section: Section
    facts: SectionFacts
    strengths: Strengths
    resistance: Resistance
    uniform_load: Quantity  # the resistance to uniform compression
    squash_load: float  # the same with any concentric bonus
    in_cubes: bool
    workings: tuple[Working, ...]
    load_multiplier: float = 1.0

    def with_steel(self, area: float) -> CodedSection:
        return coded_section(self.column, self.book, self.section.with_steel(area))

    @property
    def concrete_design_strength(self) -> Quantity:
        if not self.in_cubes and self.column.concrete.strength is not None:
            return self.strengths.concrete
        return from_base(in_base(self.facts.cube_strength, STRESS) * self.strengths.concrete_factor, STRESS)

    @property
    def assumptions(self) -> list[str]:
        net = self.book.source(hooks.section.stress_block).options.net_concrete
        texts = ["Bars displace concrete." if net else "The concrete that bars displace is not deducted."]
        texts *= bool(self.column.bars)
        if self.column.profile and self.column.profile.modulus is None:
            texts.append(f"The profile's modulus is {self.strengths.profile_modulus:~gP}.")
        if self.column.bars and self.column.steel.modulus is None:
            texts.append(f"The steel's modulus is {briefly(self.strengths.steel_modulus)}.")
        texts += [f"Options: {self.book.changes}."] if self.book.changes else []
        texts += unapplied_options(self.book.code, self.column)
        if self.load_multiplier != 1:
            texts.append(
                f"The code multiplies this section's loads by {self.load_multiplier:.4g}; those shown include it."
            )
        column = self.column
        by_cover = any(group.at is None and group.edge_distance is None for group in column.bars)
        if by_cover and self.facts.tie_size is None:
            texts.append(f"No tie size is given: the bars are placed as if the ties were {ASSUMED_TIE:g} mm.")
        return texts + [text for working in self.workings for text in assumed(working)]


def coded_section(column: Column, book: Rulebook, section: Section | None = None) -> CodedSection:
    """`section` overrides the column's own, to try other amounts of steel in the same places."""
    require_its_kind(column, book)
    if column.profile is not None:
        return _composite_section(column, book, section)
    section = section or section_of(column)
    facts = SectionFacts(column, section)
    book.ask(hooks.setup.scope, section=facts)

    surface, strengths, factors, block, laws = _plain_surface(book, facts, section)
    narrowing = block.narrowing
    if section.outline.radius:  # a circle narrows whichever way it bends
        surface, narrowing = weakened(surface, narrowing), 1.0
    surface, shaping = shaped_surface(surface, narrowing, book, facts, strengths)

    uniform, squash = float(surface.tips[0, 1]), Working("")
    uniform_load = squash.state("N_0", from_base(uniform, FORCE), "resistance to uniform compression")
    bonus = book.ask(hooks.section.concentric_bonus, section=facts, strengths=strengths)
    cap = book.ask(hooks.section.axial_cap, section=facts, strengths=strengths, squash_load=uniform_load)
    limit = float(in_base(cap.value, FORCE))
    resistance = Resistance(surface, narrowing, limit if limit < uniform * (1 - 1e-12) else math.inf)
    multiplier = book.ask(hooks.loads.load_multiplier, section=facts)
    workings = (*([multiplier.working] if multiplier else []), *laws, *shaping, squash, bonus.working, cap.working)
    return CodedSection(
        column,
        book,
        section,
        facts,
        strengths,
        resistance,
        uniform_load,
        uniform * bonus.value,
        factors.in_cubes,
        workings,
        float(multiplier.value) if multiplier else 1.0,
    )


def _plain_surface(
    book: Rulebook, facts: SectionFacts, section: Section
) -> tuple[Surface, Strengths, MaterialFactors, StressBlock, list[Working]]:
    factors = book.ask(hooks.section.material_factors, section=facts)
    block = book.ask(hooks.section.stress_block, section=facts)
    options, given = book.source(hooks.section.stress_block).options, facts.column.steel.modulus
    strengths = Strengths(facts, factors.concrete, factors.steel, options.steel_modulus if given is None else given)
    curve = book.ask(hooks.section.steel_law, section=facts, strengths=strengths)
    factor = book.ask(hooks.section.section_factor, section=facts, strengths=strengths)

    steel = _steel_law(facts.steel_strength, strengths.steel_modulus, factors, curve)
    composite = Composite(section, _concrete_law(block, factors), steel, options.net_concrete)
    surface = Surface(composite, tuple(factor.strains), tuple(factor.factors)) if factor else Surface(composite)
    return surface, strengths, factors, block, [answer.working for answer in (factors, block, curve, factor) if answer]


def coded_variants(column: Column, book: Rulebook, variants: Variants) -> CodedSection:
    """For the member procedure, with a load for each variant. The squash loads and the cap are arrays.

    The laws and factors are those of the variant with the most steel. The column has no bars chosen, so a hook that
    asks for their sizes or places is refused.
    """
    heaviest, facts = variants.one(int(variants.steel_area.argmax())), SectionFacts(column, variants)
    surface, strengths, factors, block, _ = _plain_surface(book, own := SectionFacts(column, heaviest), heaviest)
    multiplier = book.ask(hooks.loads.load_multiplier, section=own)
    times, surface = float(multiplier.value) if multiplier else 1.0, with_section(surface, variants)
    squash: Any = variant_forces(surface, 0.0, UNIFORM)[0]
    load = from_base(squash, FORCE)
    cap = book.ask(hooks.section.axial_cap, section=facts, strengths=strengths, squash_load=load)
    resistance = Resistance(surface, block.narrowing, np.minimum(in_base(cap.value, FORCE), squash))
    return CodedSection(column, book, variants, facts, strengths, resistance, load, squash, factors.in_cubes, (), times)


def plain_resistance(coded: CodedSection, factors: MaterialFactors, overstrength: float) -> Resistance:
    """With these material factors, bars `overstrength` times as strong, and no factor on the section and no cap."""
    block = coded.book.ask(hooks.section.stress_block, section=coded.facts)
    steel = _steel_law(coded.facts.steel_strength * overstrength, coded.strengths.steel_modulus, factors, None)
    composite = attrs.evolve(coded.resistance.surface.composite, concrete=_concrete_law(block, factors), steel=steel)
    if coded.section.outline.radius:
        return Resistance(weakened(Surface(composite), block.narrowing))
    return Resistance(Surface(composite), block.narrowing)


def _composite_section(column: Column, book: Rulebook, trial: Section | None) -> CodedSection:
    """The scope may depend on the amount of bars, so it is not asked of a `trial` amount."""
    section, counting = counted_section(column, book, trial or section_of(column))
    facts = SectionFacts(column, section)
    if trial is None:
        book.ask(hooks.setup.scope, section=facts)
    surface, strengths, laws = plastic_design(section, book, facts)
    uniform, squash = float(surface.tips[0, 1]), Working("")
    uniform_load = squash.state("N_0", from_base(uniform, FORCE), "resistance to uniform compression")
    cap = book.ask(hooks.section.axial_cap, section=facts, strengths=strengths, squash_load=uniform_load)
    limit = float(in_base(cap.value, FORCE))
    resistance = Resistance(surface, cap=limit if limit < uniform * (1 - 1e-12) else math.inf)
    workings = (*counting, *laws, squash, cap.working)
    return CodedSection(column, book, section, facts, strengths, resistance, uniform_load, uniform, False, workings)


def _concrete_law(block: StressBlock, factors: MaterialFactors) -> ConcreteLaw:
    peak = float(in_base(block.stress, STRESS)) * factors.concrete
    pivot = block.pivot_strain or block.ultimate_strain
    if block.depth_ratio is not None:
        return ConcreteLaw.block(peak, block.depth_ratio, block.ultimate_strain, pivot)
    assert block.peak_strain is not None
    return ConcreteLaw.rising(peak, block.peak_strain, block.exponent, block.ultimate_strain, pivot)


def _steel_law(strength: Quantity, modulus: Quantity, factors: MaterialFactors, curve: SteelCurve | None) -> SteelLaw:
    E, f_y = float(in_base(modulus, STRESS)), float(in_base(strength, STRESS))
    # A factor on the plateau alone keeps each point's plastic strain and shrinks its elastic one.
    elastic_loss = 0.0 if factors.on_whole_curve else (1 - factors.steel) / E

    def branch(points: Sequence[tuple[float, Quantity]]) -> list[tuple[float, float]]:
        plain = [(strain, float(in_base(stress, STRESS))) for strain, stress in points] or [(f_y / E, f_y)]
        return [(strain - stress * elastic_loss, stress * factors.steel) for strain, stress in plain]

    tension = branch(curve.points if curve else ())
    compression = branch(curve.compression) if curve and curve.compression else tension
    origin = [] if compression is tension and len(tension) == 1 else [(0.0, 0.0)]
    points = np.array([(-strain, -stress) for strain, stress in tension[::-1]] + origin + compression)
    strains, stresses = points[:, 0], points[:, 1]
    yielded = min(f_y * factors.steel, tension[-1][1]) * (1 - 1e-9)
    yield_strain = next(strain for strain, stress in tension if stress >= yielded)
    limit = curve.strain_limit if curve and curve.strain_limit else math.inf
    return SteelLaw(strains, stresses, min(float(yield_strain), limit), limit)
