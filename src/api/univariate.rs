//! Univariate representations.

use std::sync::Arc;

use super::question::Carrying;
use super::two_bases::{QuotientRing, TwoBases};
use super::{
    Decomposition, Element, Field, Polynomial, TriangularSet, Words, ZeroSet, check_variables,
    debug_shape,
};
use crate::coefficients::{
    Coefficients, Poly, PolyBuf, ResidueBuf, Separator, SeparatorBuf, Shared,
};
use crate::compose::compose;
use crate::context::Context;
use crate::decompose::{self as engine, Answer, Difference, Variety};
use crate::error::{Error, Result, require};
use crate::numbers::{Image, Numbers, Pack, Place, Unpacker};
use crate::poly::{self, OverField};
use crate::runtime::{Buffer, random_word};
use crate::univariate::Representation;

/// A univariate representation (P, U, μ) of a finite set V (section 2.2).
///
/// P is monic and squarefree, the points are (U_0(t), …, U_{n−1}(t)) at its roots t, and the linear
/// form μ takes the value t there. Over a small field there may be no such form.
#[derive(Clone)]
pub struct Univariate {
    pub(super) field: Field,
    pub(super) parts: Parametrisation,
}

debug_shape!(Univariate: field, variables, degree);

#[derive(Clone)]
pub(super) struct Parametrisation {
    pub form: Numbers,
    pub modulus: Numbers,
    /// The U_i over a finite field. Over Q, the far shorter U_i·P′ mod P.
    pub residues: Arc<[Numbers]>,
    took_radical: bool,
}

/// A [`Parametrisation`] at one place.
pub(super) struct Found {
    form: SeparatorBuf,
    modulus: PolyBuf,
    residues: Buffer<ResidueBuf>,
    took_radical: bool,
}

impl Found {
    pub fn new(field: &Field, set: Representation, took_radical: bool) -> Self {
        let residues = if field.is_finite() { set.coordinates } else { set.numerators() };
        Self { form: set.form, modulus: set.modulus, residues, took_radical }
    }
}

impl Pack for Found {
    type Unpacked = Parametrisation;

    fn pack(self, image: &mut Image) {
        self.form.pack(image);
        self.modulus.pack(image);
        self.residues.pack(image);
        self.took_radical.pack(image);
    }

    fn unpack(from: &mut Unpacker) -> Parametrisation {
        Parametrisation {
            form: SeparatorBuf::unpack(from),
            modulus: PolyBuf::unpack(from),
            residues: Buffer::<ResidueBuf>::unpack(from).into_vec().into(),
            took_radical: bool::unpack(from),
        }
    }
}

/// Which linear form a representation is to have.
enum FormChoice {
    Given(Numbers),
    /// Any form that separates. Over Q this one is tried first.
    Any {
        first_try: Numbers,
    },
}

impl FormChoice {
    /// The caller's form, or else any, starting with one variable.
    fn read(field: &Field, variables: usize, form: Option<&[u64]>, first: usize) -> Result<Self> {
        Ok(match form {
            Some(form) => Self::Given(field.read_exactly(form, variables, "the linear form")?),
            None => Self::Any {
                first_try: field.integers((0..variables).map(|v| u64::from(v == first))),
            },
        })
    }
}

/// Over Q all primes need the same form. After `form`, random ones of growing size are tried.
pub(super) fn with_integer_form<T>(
    field: &Field,
    mut form: Numbers,
    solve: impl Fn(&Numbers) -> Result<T>,
) -> Result<T> {
    for bits in 2..64 {
        match solve(&form) {
            Err(Error::NotSeparating(_)) => {}
            result => return result,
        }
        form = field.integers((0..form.len()).map(|_| random_word() >> (64 - bits)));
    }
    solve(&form)
}

/// Finds a representation at one place, with the given form or with one that it draws.
type Finder<'a> = dyn Fn(&Place, Option<&Separator>) -> Result<Answer<Representation>> + Sync + 'a;

impl Univariate {
    fn build(field: &Field, choice: FormChoice, search: &Finder) -> Result<Self> {
        match choice {
            FormChoice::Given(form) => Self::solve(field, Some(&form), search),
            FormChoice::Any { .. } if field.is_finite() => Self::solve(field, None, search),
            FormChoice::Any { first_try } => {
                with_integer_form(field, first_try, |form| Self::solve(field, Some(form), search))
            }
        }
    }

    fn solve(field: &Field, form: Option<&Numbers>, search: &Finder) -> Result<Self> {
        let parts = field.solve(|place| {
            let form: Option<Shared<Separator>> = form.map(|form| place.of(form)).transpose()?;
            let Answer { value: set, took_radical } = search(place, form.as_deref())?;
            Ok(Found::new(field, set, took_radical))
        })?;
        Ok(Self { field: field.clone(), parts })
    }

    /// The union of `include` without the union of `exclude`, all of which are checked.
    fn of_difference(
        field: &Field,
        variables: usize,
        include: &[ZeroSet],
        exclude: &[ZeroSet],
        choice: FormChoice,
    ) -> Result<Self> {
        Self::build(field, choice, &|place, form| {
            let include = &ZeroSet::each_at(include, place)?;
            let exclude = &ZeroSet::each_at(exclude, place)?;
            engine::univariate(&place.ring, variables, Difference { include, exclude }, form)
        })
    }

    /// The representation of a union of sets, with the given form (a coefficient for each variable) or a
    /// drawn one; otherwise [`Error::NotSeparating`]. Expected cost O(n·C(δ)).
    pub fn of(
        ctx: &Context,
        field: &Field,
        variables: usize,
        sets: &[ZeroSet],
        form: Option<&[u64]>,
    ) -> Result<Self> {
        ctx.run(|| {
            ZeroSet::check_all(field, variables, sets)?;
            let first = sets.iter().find_map(ZeroSet::parameter).unwrap_or(variables - 1);
            let choice = FormChoice::read(field, variables, form, first)?;
            Self::of_difference(field, variables, sets, &[], choice)
        })
    }

    /// The points (N_0/D, …, N_{n−1}/D)(t) at the roots t of `modulus`, which need not be monic or
    /// squarefree. D is 1 if it is not given, and must not vanish at a root. A given form must take the
    /// value t; without one, a form is drawn in O(n·C(δ)).
    pub fn from_parametrisation(
        ctx: &Context,
        modulus: &Polynomial,
        numerators: &[Polynomial],
        denominator: Option<&Polynomial>,
        form: Option<&[u64]>,
    ) -> Result<Self> {
        ctx.run(|| {
            let field = modulus.field();
            let variables = numerators.len();
            check_variables(variables)?;
            require!(modulus.term_count() > 0, "the modulus of a parametrisation is zero");
            let modulus = modulus.dense_univariate(field, "the modulus")?;
            let numerators: Vec<_> = numerators
                .iter()
                .map(|f| f.dense_univariate(field, "a numerator"))
                .collect::<Result<_>>()?;
            let denominator = match denominator {
                Some(f) => f.dense_univariate(field, "the denominator")?,
                None => field.integers([1]),
            };
            let choice = FormChoice::read(field, variables, form, variables - 1)?;
            let is_form_given = form.is_some();
            Self::build(field, choice, &|place, form| {
                let Answer { value: set, took_radical } =
                    parametrised(place, &modulus, &numerators, &denominator)?;
                let value = match form {
                    Some(form) if is_form_given => with_parameter(set, form)?,
                    _ => {
                        let image = [Variety::Image(set)];
                        engine::univariate(&place.ring, variables, Difference::union(&image), form)?
                            .value
                    }
                };
                Ok(Answer { value, took_radical })
            })
        })
    }

    pub(super) fn at(&self, place: &Place) -> Result<Representation> {
        let ring = &place.ring;
        let modulus = place.of::<Poly>(&self.parts.modulus)?.copied();
        let numerators = place.of_each::<Poly>(&self.parts.residues)?;
        let denominator =
            if self.field.is_finite() { PolyBuf::one(ring) } else { modulus.derivative(ring) };
        let set = Representation::from_fractions(ring, modulus, &numerators, &denominator)?;
        Ok(Representation { form: place.of::<Separator>(&self.parts.form)?.copied(), ..set })
    }

    /// The coordinates of the rational points, one point after another.
    pub(super) fn points_over_q(&self) -> Result<Numbers> {
        let numerators: Buffer<_> = self.parts.residues.iter().map(Numbers::rationals).collect();
        let points =
            crate::rational::parametrised_points(self.parts.modulus.rationals(), &numerators)?;
        Ok(Numbers::Rational(Arc::new(points)))
    }

    /// The words of the modulus and the residues, as they are kept.
    pub(crate) fn kept_words(&self) -> usize {
        let lists = self.parts.residues.iter().chain([&self.parts.modulus]);
        lists.map(|list| list.encoded().len()).sum()
    }

    /// The field K.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.parts.residues.len()
    }

    /// The number of points.
    pub fn degree(&self) -> usize {
        self.parts.modulus.len() - 1
    }

    /// Whether the input had a multiple zero, so that its radical was taken.
    pub fn took_radical(&self) -> bool {
        self.parts.took_radical
    }

    /// The coefficients of μ, by variable number.
    pub fn form(&self, ctx: &Context) -> Result<Words> {
        ctx.run(|| Ok(self.parts.form.to_words()))
    }

    /// P.
    pub fn modulus(&self, ctx: &Context) -> Result<Polynomial> {
        ctx.run(|| Ok(Polynomial::univariate(&self.field, &self.parts.modulus)))
    }

    /// The residue of one variable as it is kept.
    fn kept_residue(&self, variable: usize) -> Result<&Numbers> {
        let variables = self.variables();
        require!(variable < variables, "there is no variable {variable}: there are {variables}");
        Ok(&self.parts.residues[variable])
    }

    /// What `convert` gives for the set with that variable alone.
    fn converted_residue(
        &self,
        variable: usize,
        convert: impl Fn(Representation) -> Buffer<ResidueBuf> + Sync,
    ) -> Result<Numbers> {
        let mut alone = self.clone();
        alone.parts.residues = Arc::new([self.kept_residue(variable)?.clone()]);
        self.field.solve(|place| Ok(convert(alone.at(place)?).swap_remove(0)))
    }

    /// U_i, for i = `variable`.
    pub fn coordinate(&self, ctx: &Context, variable: usize) -> Result<Polynomial> {
        ctx.run(|| {
            let residue = if self.field.is_finite() {
                self.kept_residue(variable)?.clone()
            } else {
                self.converted_residue(variable, |set| set.coordinates)?
            };
            Ok(Polynomial::univariate(&self.field, &residue))
        })
    }

    /// U_i·P′ mod P, the numerator of the rational univariate representation. Over Q it is far shorter
    /// than U_i.
    pub fn numerator(&self, ctx: &Context, variable: usize) -> Result<Polynomial> {
        ctx.run(|| {
            let residue = if self.field.is_finite() {
                self.converted_residue(variable, |set| set.numerators())?
            } else {
                self.kept_residue(variable)?.clone()
            };
            Ok(Polynomial::univariate(&self.field, &residue))
        })
    }

    /// Lemma 2: the representation with another form, or [`Error::NotSeparating`]. Cost O(√n·C(δ)).
    pub fn change_form(&self, ctx: &Context, form: &[u64]) -> Result<Self> {
        Self::of(ctx, &self.field, self.variables(), &[self.clone().into()], Some(form))
    }

    /// Checks that other sets lie in the same space.
    fn check_space(&self, sets: &[ZeroSet]) -> Result<()> {
        ZeroSet::check_all(&self.field, self.variables(), sets)
    }

    /// Lemma 3: the union, with a drawn form. Expected cost O(n·C(δ)).
    pub fn union(&self, ctx: &Context, other: &Self) -> Result<Self> {
        ctx.run(|| {
            let both = [self.clone().into(), other.clone().into()];
            self.check_space(&both)?;
            let choice = FormChoice::Any { first_try: self.parts.form.clone() };
            Self::of_difference(&self.field, self.variables(), &both, &[], choice)
        })
    }

    /// Lemma 3: the points that `other` lacks, with this form. Expected cost O(n·C(δ)).
    pub fn difference(&self, ctx: &Context, other: &Self) -> Result<Self> {
        ctx.run(|| {
            let include = [self.clone().into()];
            let exclude = [other.clone().into()];
            self.check_space(&exclude)?;
            let choice = FormChoice::Given(self.parts.form.clone());
            Self::of_difference(&self.field, self.variables(), &include, &exclude, choice)
        })
    }

    /// The common points, with this form. Expected cost O(n·C(δ)).
    pub fn intersection(&self, ctx: &Context, other: &Self) -> Result<Self> {
        ctx.run(|| self.difference(ctx, &self.difference(ctx, other)?))
    }

    /// Proposition 2: the equiprojectable decomposition. Expected cost O(n·C(δ)·(n + log δ)).
    pub fn decompose(&self, ctx: &Context, order: &[usize]) -> Result<Decomposition> {
        super::decompose(ctx, &self.field, &[self.clone().into()], &[], order)
    }

    /// The change of basis from K\[X\]/P to R_T, for a radical set T whose zeros lie in V, such as a
    /// component of its decomposition. Cost O(√n·C(δ)), which includes the check of that.
    pub fn to_element(
        &self,
        ctx: &Context,
        a: &Polynomial,
        set: &TriangularSet,
    ) -> Result<Element> {
        ctx.run(|| {
            self.check_space(&[set.clone().into()])?;
            let a = a.dense_univariate(&self.field, "the polynomial")?;
            let image = TwoBases::compute(set, |ring| {
                let whole = self.at(ring.place)?.reordered(set.order());
                restrict_residue(&whole, &ring.place.of(&a)?, ring)
            })?;
            Ok(Element(image))
        })
    }

    /// The change of basis back: the residue modulo P that equals each element on the zeros of its set.
    /// Those zeros must make up V. Expected cost O(n·C(δ)).
    pub fn from_elements(&self, ctx: &Context, elements: &[Element]) -> Result<Polynomial> {
        ctx.run(|| {
            let sets: Buffer<ZeroSet> =
                elements.iter().map(|element| element.set().clone().into()).collect();
            self.check_space(&sets)?;
            let carrying =
                |element| Carrying::new(Element::set(element), std::slice::from_ref(element));
            let pieces: Buffer<Carrying> = elements.iter().map(carrying).collect::<Result<_>>()?;
            let residue = self.field.solve(|place| {
                glue_residue(&self.at(place)?, &Carrying::each_at(&pieces, place)?)
            })?;
            Ok(Polynomial::univariate(&self.field, &residue))
        })
    }
}

/// The points (N_0/D, …, N_{n−1}/D)(t) at the roots of any modulus, with the zero form.
fn parametrised(
    place: &Place,
    modulus: &Numbers,
    numerators: &[Numbers],
    denominator: &Numbers,
) -> Result<Answer<Representation>> {
    let ring = &place.ring;
    let given = place.of::<Poly>(modulus)?.monic(ring).over_field();
    require!(!given.is_empty(), "the modulus of a parametrisation is zero");
    let modulus = poly::squarefree_part(ring, &given).over_field();
    let took_radical = modulus.degree(ring) < given.degree(ring);
    let numerators = place.of_each::<Poly>(numerators)?;
    let value =
        Representation::from_fractions(ring, modulus, &numerators, &place.of(denominator)?)?;
    Ok(Answer { value, took_radical })
}

/// Gives a parametrisation the form that is claimed to be its parameter.
fn with_parameter(set: Representation, form: &Separator) -> Result<Representation> {
    require!(
        set.degree() == 0 || set.value_of(form) == set.algebra().generator(),
        "the linear form does not take the value of the parameter at the points"
    );
    Ok(Representation { form: form.copied(), ..set })
}

/// a(μ) in R_T, once it is checked that U(μ) are the variables there and P(μ) is zero.
fn restrict_residue(whole: &Representation, a: &Poly, ring: &QuotientRing) -> Result<ResidueBuf> {
    let algebra = &ring.basis.algebra;
    let field = algebra.field();
    let whole = whole.embedded(&ring.basis.extension);
    let a = poly::remainder(field, &ring.basis.extension.embed(a), &whole.modulus);
    let variables = ring.basis.variables();
    let form = ResidueBuf::combination(field, whole.form.as_row(), &variables, algebra.dimension());

    let mut polynomials: Buffer<_> = whole.coordinates.iter().map(|u| u.as_dense()).collect();
    polynomials.extend([whole.modulus.as_dense(), a.as_dense()]);
    let mut values = compose(algebra, &[&form], &[whole.degree() + 1], &polynomials);
    let image = values.pop().expect("a has a value");
    let modulus_at_form = values.pop().expect("P has a value");
    require!(
        *values == variables && modulus_at_form.is_zero(),
        "the set is not radical, or has a zero outside the univariate representation"
    );
    Ok(image)
}

/// The residue on `whole` that equals the value that each of the pieces carries.
fn glue_residue(whole: &Representation, pieces: &[Variety]) -> Result<ResidueBuf> {
    let mismatch = || {
        let cause = "the zeros of the elements' sets are not the points of the representation";
        Error::Invalid(cause.into())
    };
    let pieces = Difference::union(pieces);
    let union = match engine::univariate(&whole.field, whole.variables(), pieces, Some(&whole.form))
    {
        Ok(answer) => answer.value,
        Err(Error::NotSeparating(_)) => return Err(mismatch()),
        Err(error) => return Err(error),
    };
    if union.modulus != whole.modulus || union.coordinates != whole.coordinates {
        return Err(mismatch());
    }
    Ok(union.carried.concatenated().into_residue())
}
