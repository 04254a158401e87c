//! The handle types. To add one, declare it and list it in `handle_types!`.

use super::registry::HandleType;

/// The settings of a call: seed, threads, limits and ways to stop. Any thread may use, change or
/// cancel it at any time.
pub struct triset_context;

/// A field K: F_p, an extension of F_p, or Q.
pub struct triset_field;

/// A sparse polynomial over a field, in a fixed number of variables.
pub struct triset_polynomial;

/// A monic reduced triangular set T with its variable order. It caches its precomputation.
pub struct triset_set;

/// An element of R_T = K[X]/⟨T⟩.
pub struct triset_element;

/// A K-linear form from R_T to K.
pub struct triset_linear_form;

/// A list of points with coordinates in K.
pub struct triset_points;

/// The input of the operations on zero sets: a union of sets, systems, ideals, point lists and
/// univariate representations, which may overlap. Making one computes nothing.
pub struct triset_zeros;

/// A list of triangular sets with disjoint zeros, its components, each with a list of values.
pub struct triset_decomposition;

/// Complex or real solutions over Q, with their multiplicities, in proved enclosures.
pub struct triset_solutions;

/// A univariate representation (P, U, μ): the points (U_0(t), …, U_(n−1)(t)) at the roots t of the
/// squarefree P, where the linear form μ takes the value t.
pub struct triset_univariate;

/// A decomposition or a quasi-inverse over Q, to be computed one prime at a time.
pub struct triset_job;

/// The result of a job modulo one prime.
pub struct triset_image;

/// Collects the images of a job until it has the answer. Calls on one accumulator take turns.
pub struct triset_accumulator;

/// A field with the names of the variables and of its generator, to read and write text.
pub struct triset_notation;

/// The contents of a file: variables, field, and systems or points; or the output of `msolve -P 2`.
pub struct triset_document;

/// A text that the library wrote, in UTF-8. It is ASCII but for letters in names.
pub struct triset_text;

macro_rules! handle_types {
    ($($handle:ident: $object:ty,)*) => {
        $(impl HandleType for $handle {
            type Object = $object;
            const NAME: &'static str = stringify!($handle);
        })*
    };
}

// The registry tells handle types apart by their objects, so no two may have the same type.
handle_types! {
    triset_context: crate::Context,
    triset_field: crate::Field,
    triset_polynomial: crate::Polynomial,
    triset_set: crate::TriangularSet,
    triset_element: crate::Element,
    triset_linear_form: crate::LinearForm,
    triset_points: crate::PointList,
    triset_zeros: std::sync::Arc<super::zeros::Zeros>,
    triset_decomposition: crate::Decomposition,
    triset_solutions: crate::Solutions,
    triset_univariate: crate::Univariate,
    triset_job: super::job::TracedJob,
    triset_image: super::job::ImageWords,
    triset_accumulator: super::job::SharedAccumulator,
    triset_notation: crate::text::Notation,
    triset_document: crate::text::Document,
    triset_text: String,
}
