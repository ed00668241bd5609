"""Imperfections, slenderness and second-order effects (7.2.1, 7.4, Annex O)."""

from rcframe.plugin import (
    Answer,
    AxisFacts,
    LoadFacts,
    MemberFacts,
    NonlinearAnalysis,
    Option,
    Options,
    OutOfScope,
    Quantity,
    Restraint,
    SecondOrder,
    SectionFacts,
    Strengths,
    Working,
    hookimpl,
)
from rcframe_eurocode import member as edition_2004
from rcframe_eurocode.second_generation.section import secant_modulus

# These are unchanged, and keep the clause numbers of 2004.
sway_criterion, sway_magnifier = edition_2004.sway_criterion, edition_2004.sway_magnifier
equivalent_moment, separate_bending = edition_2004.equivalent_moment, edition_2004.separate_bending


@hookimpl
def declare_options() -> list[Option]:
    return [
        Option("columns_in_row", 1, "m, the members that share an inclination", limits=(1, 1000)),
        Option("moment_ratio", "with-imperfection", "the moments in λlim", choices=("with-imperfection", "applied")),
        Option("second_order", "curvature", "second-order method", choices=("curvature", "stiffness", "general")),
        Option("curvature_lever", "gyration", "d − d′ in the curvature", choices=("gyration", "outer-rows")),
    ]


@hookimpl
def effective_length(length: Quantity, braced: bool, top: Restraint, bottom: Restraint) -> Answer:
    answer = edition_2004.effective_length(length, braced, top, bottom)
    answer.working.unconfirmed("effective lengths as in 2004 (Annex O)")
    return answer


@hookimpl
def imperfection(member: MemberFacts, options: Options) -> Answer:
    w = Working("7.2.1", l=member.length, l_0=member.effective_length, m=options.columns_in_row)
    if member.braced:
        return w.answer("e_i", "l_0/400", "imperfection")
    w.step("alpha_h", "min(max(2/sqrt(l/metre), 0.4), 1)", "reduction for height")
    w.step("alpha_m", "sqrt(0.5*(1 + 1/m))", "reduction for the number of members")
    w.step("theta_i", "alpha_h * alpha_m / 200", "inclination")
    return w.answer("e_i", "theta_i * l_0 / 2", "imperfection")


def _sheet(
    section: SectionFacts, strengths: Strengths, member: MemberFacts, loads: LoadFacts, e_i: Quantity
) -> Working:
    w = Working("Annex O", f_ck=section.concrete_strength, f_cd=strengths.concrete, f_yd=strengths.steel, e_i=e_i)
    w.given(A_c=section.gross_area, A_s=section.steel_area, l_0=member.effective_length, lambda_=member.slenderness)
    w.given(N_Ed=loads.N, M_01=loads.M1, M_02=loads.M2)
    w.assume("Annex O is informative. Clauses of a member that start with 5.8 or Annex H are numbered as in 2004.")
    w.step("n", "N_Ed / (A_c * f_cd)", "relative axial force")
    w.step("omega", "A_s * f_yd / (A_c * f_cd)", "mechanical steel ratio")
    if member.creep_coefficient is None:
        w.step("phi_ef", "2.14", "effective creep ratio, assumed")
        w.assume("No creep_coefficient is given: the effective creep ratio is taken as 2.14 (A = 0.7).")
    else:
        w.given(phi=member.creep_coefficient, s=loads.sustained_moment)
        w.step("phi_ef", "phi * s", "effective creep ratio", "7.4, (7.27)")
        w.assume("A load without a sustained share is taken as wholly sustained.", where=loads.sustained_unknown)
    return w


@hookimpl
def slenderness_limit(
    section: SectionFacts,
    strengths: Strengths,
    member: MemberFacts,
    loads: LoadFacts,
    imperfection: Quantity,
    options: Options,
) -> Answer:
    w = _sheet(section, strengths, member, loads, imperfection)
    w.step("A", "1/(1 + 0.2*phi_ef)", "factor for creep")
    w.step("B", "sqrt(1 + 2*omega)", "factor for steel")
    w.state("r_m", loads.moment_ratio, "ratio of the end moments")
    if options.moment_ratio == "with-imperfection":
        w.step("r_m", "(M_01 + N_Ed*e_i) / (M_02 + N_Ed*e_i)", "the same, with imperfection", where="M_02 > 0")
    uniform = w.holds("M_02 <= N_Ed * e_i") | loads.transverse | (not member.braced)
    w.step("r_m", "1", "unbraced, or mainly imperfection or transverse load", where=uniform)
    w.step("C", "1.7 - r_m", "factor for the moment ratio")
    return w.answer("lambda_lim", "20*A*B*C / sqrt(n)", "slenderness limit", "O.6")


@hookimpl
def second_order_moment(
    section: SectionFacts,
    strengths: Strengths,
    axis: AxisFacts,
    member: MemberFacts,
    loads: LoadFacts,
    imperfection: Quantity,
    options: Options,
) -> SecondOrder | NonlinearAnalysis:
    w = _sheet(section, strengths, member, loads, imperfection)
    if options.second_order != "curvature":
        secant_modulus(w, section)
        w.step("E_cd", "E_cm / 1.5", "design modulus", "Table 4.3")
    if options.second_order == "general":
        return _general_method(w, strengths)
    w.step("M_0e", "max(0.6*M_02 + 0.4*M_01, 0.4*M_02)", "equivalent first-order moment")
    w.step("M_0e", "M_02", "unbraced or under transverse load", where=loads.transverse | (not member.braced))
    w.step("M_0Ed", "M_0e + N_Ed*e_i", "first-order moment with imperfection")
    if options.second_order == "curvature":
        _nominal_curvature(w, strengths, axis, member, options)
        N_B, at_smaller = None, w["M_2"] / 2
    else:
        N_B, at_smaller = _magnifier(w, axis, member), None
    span = w.step("M_Ed", "M_0Ed + M_2", "moment in the span")
    if member.braced:
        return SecondOrder(span=span, at_smaller_end=at_smaller, critical_load=N_B, working=w)
    return SecondOrder(span=span, at_larger_end=w["M_2"], at_smaller_end=w["M_2"], critical_load=N_B, working=w)


def _nominal_curvature(
    w: Working, strengths: Strengths, axis: AxisFacts, member: MemberFacts, options: Options
) -> None:
    if not axis.symmetric:
        raise OutOfScope(
            f"the member is slender about {axis.name} and nominal curvature (O.7) needs a symmetric section; "
            "set the option second_order to 'general'",
            "section",
        )
    w.clause = "O.7"
    w.given(E_s=strengths.steel_modulus, I_s=axis.steel_inertia, d=axis.effective_depth, h=axis.depth)
    w.step("z_s", "2*d - h", "d − d′, between the outer bars")
    if options.curvature_lever == "gyration":
        between = w.holds("2*sqrt(I_s/A_s) < z_s")
        w.step("z_s", "2*sqrt(I_s/A_s)", "d − d′, with bars between the outer rows", where=between)
        w.unconfirmed("d − d′ with bars on all faces (O.7)", where=between)
    if w.holds("z_s <= 0.001*h") is True:  # an array is of a design's patterns, which all have bars on both sides
        raise OutOfScope(
            f"the member is slender about {axis.name}, and nominal curvature (O.7) needs bars on both sides of that "
            "axis; move them, or set the option second_order to 'general'",
            "bars",
        )
    edition_2004.curvature_factors(w, ("O.7", "O.7"))
    w.step("kappa", "K_r * K_phi * 2*(f_yd/E_s) / z_s", "curvature, 1/r")
    w.step("e_2", f"kappa * l_0**2 / {8 if member.braced else 10}", "second-order deflection")
    w.step("M_2", "N_Ed * e_2", "second-order moment")


def _magnifier(w: Working, axis: AxisFacts, member: MemberFacts) -> Quantity:
    w.clause = "O.8"
    w.step("EI", "0.4 * E_cd * I_c", "nominal stiffness", "O.8.1(5)", I_c=axis.inertia)
    w.unconfirmed("the stiffness of a global analysis, used for one column (O.8)")
    w.assume("The nominal stiffness has no term for creep.")
    N_B: Quantity = w.step("N_B", "pi**2 * EI / l_0**2", "buckling load")
    w.buckles_at("N_Ed", "N_B")
    w.step("M_2", f"M_0Ed * {'(pi**2/8)' if member.braced else '1'} / (N_B/N_Ed - 1)", "second-order moment")
    return N_B


def _general_method(w: Working, strengths: Strengths) -> NonlinearAnalysis:
    w.clause = "7.4"
    w.unconfirmed("the design values of the general method (7.4)")
    w.step("f_cm", "f_ck + 8*MPa", "mean strength")
    return NonlinearAnalysis(
        stress=strengths.concrete,
        peak_strain=w.step("epsilon_c1", "min(0.7*(f_cm/MPa)**(1/3), 2.8)/1000", "strain at peak stress"),
        ultimate_strain=w.step("epsilon_cu1", "min(2.8 + 14*(1 - f_cm/(108*MPa))**4, 3.5)/1000", "ultimate strain"),
        k=w.step("k", "1.05 * E_cd * epsilon_c1 / f_cd", "shape of the curve"),
        creep=w["phi_ef"],
        working=w,
    )
