"""Detailing of columns, and of blades that count as walls (4.4.1, 8.2, 8.9, 9.5, 9.6)."""

from rcframe.plugin import (
    Answer,
    Demand,
    Option,
    Options,
    SectionFacts,
    Strengths,
    TieRules,
    Working,
    hookimpl,
)
from rcframe_eurocode.options import Added


@hookimpl
def declare_options() -> list[Option]:
    return [
        Option("least_bar", "8 mm", "smallest longitudinal bar", limits=("6 mm", "40 mm")),
        Added("min_steel_load", 0.10, "As,min carries this share of NEd", limits=(0, 1)),
        Added("min_steel_load_limit", 1.0, "but no more than this share of Ac·fcd", limits=(0.05, 1)),
        Added("min_steel_stress", "600 MPa", "greatest fyd that counts in As,min", limits=("200 MPa", "600 MPa")),
        Added("min_steel_ratio", 0.002, "least As,min over Ac", limits=(0, 0.02)),
        Option("max_steel_ratio", 0.04, "As,max over Ac, outside laps; 1 for no limit", limits=(0.01, 1)),
        Added("bar_spacing", "0 mm", "greatest spacing of the bars; 0 for no limit", limits=("0 mm", "1000 mm")),
        Option("tie_spacing_bars", 20, "greatest tie spacing, in bar diameters", limits=(5, 20)),
        Option("tie_spacing", "400 mm", "greatest tie spacing", limits=("50 mm", "400 mm")),
        Added("tie_spacing_by_side", True, "ties are no further apart than the least side"),
        Option("least_cover", "10 mm", "nominal cover that exposure and fire need", limits=("10 mm", "150 mm")),
        Added("cover_deviation", "10 mm", "Δcdev, added to the minimum cover", limits=("0 mm", "30 mm")),
        Added("cover_deviation_XC1", "30 mm", "greatest Δcdev in exposure class XC1", limits=("0 mm", "30 mm")),
    ]


def is_wall(section: SectionFacts) -> bool:
    """Past sides of 4:1 the rules for walls replace those for columns (5.3.1(7), 9.5.1(1), 9.6.1)."""
    return bool(Working("9.6.1", h=section.larger_side, b=section.smaller_side).holds("h > 4*b"))


@hookimpl
def minimum_steel(section: SectionFacts, strengths: Strengths, demand: Demand, options: Options) -> Answer:
    if is_wall(section):
        return Working("9.6.2(1)", A_c=section.gross_area).answer("A_smin", "0.002*A_c", "least steel in a wall")
    w = Working("9.5.2(2)", N_Ed=demand.axial_load, f_yd=strengths.steel, A_c=section.gross_area)
    w.given(f_cd=strengths.concrete, f_max=options.min_steel_stress)
    load = f"{options.min_steel_load:.10g}*N_Ed"
    if options.min_steel_load_limit < 1:
        load = f"min({load}, {options.min_steel_load_limit:.10g}*A_c*f_cd)"
    stress = "f_max" if w.holds("f_max < f_yd") else "f_yd"
    return w.answer("A_smin", f"max({load}/{stress}, {options.min_steel_ratio:.10g}*A_c)", "least steel")


@hookimpl
def maximum_steel(section: SectionFacts, options: Options) -> Answer:
    w = Working("9.6.2(1)" if is_wall(section) else "9.5.2(3)", rho_max=options.max_steel_ratio, A_c=section.gross_area)
    return w.answer("A_smax", "rho_max * A_c", "greatest steel")


def _horizontal_bars(w: Working, section: SectionFacts) -> None:
    """Sets s_h, the greatest spacing of a wall's horizontal bars. They are the ties' two long legs."""
    w.given(A_s=section.steel_area, A_c=section.gross_area)
    w.step("a_shmin", "max(0.25*A_s, 0.001*A_c)/h", "least horizontal steel, per unit of height", "9.6.3(1)")
    if section.tie_size is None:
        w.step("s_h", "400*mm", "greatest spacing of horizontal bars", "9.6.3(2)")
        return
    w.step("A_sh", "2 * pi*phi_h**2/4", "a horizontal bar at each face", "9.6.3(1)", phi_h=section.tie_size)
    w.step("s_h", "min(A_sh/a_shmin, 400*mm)", "greatest spacing of horizontal bars", "9.6.3")


@hookimpl
def tie_rules(section: SectionFacts, options: Options) -> TieRules:
    wall = is_wall(section)
    w = Working("9.5.3", phi_min=section.smallest_bar, phi_max=section.largest_bundle, b=section.least_dimension)
    w.given(n_phi=options.tie_spacing_bars, s_0=options.tie_spacing, h=section.larger_side, rho=section.steel_ratio)
    if wall:
        _horizontal_bars(w, section)
        if w.holds("rho <= 0.02"):
            least = w.step("phi_t", "0*mm", "no least size, since no links are needed", "9.6.4(1)")
            return TieRules(least_size=least, greatest_spacing=w["s_h"], working=w)
    least = w.step("phi_t", "max(6*mm, phi_max/4)", "least tie size", "9.5.3(1)")
    side = "b, " if options.tie_spacing_by_side else ""
    spacing = w.step("s_max", f"min(n_phi*phi_min, {side}s_0)", "greatest tie spacing", "9.5.3(3)")
    end_spacing = w.step("s_end", "0.6 * s_max", "spacing near beams and slabs, and at laps", "9.5.3(4)")
    if wall:
        spacing = w.step("s_max", "min(s_max, s_h)", "as links and as horizontal bars", "9.6.3, 9.6.4(1)")
        end_spacing = w.step("s_end", "min(s_end, s_h)", "likewise", "9.6.3, 9.6.4(1)")
    return TieRules(
        least_size=least,
        greatest_spacing=spacing,
        end_spacing=end_spacing,
        end_length=w.step("l_end", "h", "length of each end zone", "9.5.3(4)"),
        unheld_distance=w.step("a_max", "150*mm", "greatest distance to a held bar", "9.5.3(6)"),
        working=w,
    )


def bond_covers(w: Working, section: SectionFacts, options: Options) -> tuple[str, str]:
    """Formulas for the ties and for the bars. They are nominal: the minimum, and the deviation (4.4.1.1)."""
    w.given(Delta_cdev=options.cover_deviation, c_0=options.least_cover)
    if getattr(options, "exposure", None) == "XC1":  # a stack may take these rules without the cover layer
        w.given(Delta_cdev=min(options.cover_deviation, options.cover_deviation_XC1))
    w.given(phi=section.largest_bundle, d_g=section.aggregate)
    coarse = " + 5*mm" if w.holds("d_g > 32*mm") else ""  # Table 4.2
    if section.tie_size is not None:
        w.given(phi_t=section.tie_size)
    least = "10*mm" if section.tie_size is None else f"max(phi_t{coarse}, 10*mm)"
    return f"max({least} + Delta_cdev, c_0)", f"max(phi{coarse}, 10*mm) + Delta_cdev"


def _cover_rules(w: Working, section: SectionFacts, options: Options) -> None:
    to_ties, to_bars = bond_covers(w, section, options)
    w.at_least("cover for bond", section.bar_cover, to_bars, "4.4.1.2(3), 4.4.1.3")
    w.at_least("cover", section.cover, to_ties, "4.4.1.2(2), 4.4.1.3")
    w.assume("least_cover is taken as a nominal cover, with the deviation already in it.", where="c_0 > 10*mm")


@hookimpl
def detailing_rules(section: SectionFacts, options: Options) -> Working:
    w = Working("9.5.2", phi=section.largest_bundle, d_g=section.aggregate, phi_min=options.least_bar)
    w.given(corners=section.corners, t=section.least_dimension, h=section.larger_side, b=section.smaller_side)
    if is_wall(section):
        w.state("r_sides", section.larger_side / section.smaller_side, "side ratio: past 4, a wall", "9.6.1")
        w.assume("The sides are past 4:1, so it is detailed as a wall (9.6), with the ties as its horizontal bars.")
        w.at_most("bar spacing in a wall", section.bar_spacing, "min(3*t, 400*mm)", "9.6.2(3)")
    else:
        w.at_most("side ratio of a column", "h/b", "4", "9.5.1(1)")
        w.at_least("bar size", section.smallest_bar, "phi_min", "9.5.2(1)")
    if options.bar_spacing.magnitude:
        w.at_most("bar spacing", section.bar_spacing, options.bar_spacing, "9.5.2, national annex")
    if section.corners:
        w.at_least("bars in corners", section.corner_bars, "corners", "9.5.2(4)")
    else:
        w.at_least("bar count", section.bar_count, "4", "9.5.2(4)")
    if section.bundled:
        w.at_most("equivalent diameter of a bundle", "phi", "55*mm", "8.9.1(2)")
    w.at_least("clear gap between bars", section.clear_gap, "max(phi, d_g + 5*mm, 20*mm)", "8.2(2)")
    _cover_rules(w, section, options)
    return w
