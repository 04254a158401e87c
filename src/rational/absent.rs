//! Takes the place of this module in a build without the feature `rationals`. Its types have no
//! values, so the rest of the library compiles unchanged.

use crate::error::{Error, Result};
use crate::integer::{Cleared, Integer, Rational};
use crate::runtime::Buffer;

pub(crate) fn refusal<T>() -> Result<T> {
    Err(Error::Invalid("this build of the library has no rational numbers".into()))
}

/// Defines a type without values, and methods that therefore cannot be called.
macro_rules! uninhabited {
    ($name:ident { $(fn $method:ident($($type:ty),*) -> $result:ty;)* }) => {
        pub(crate) enum $name {}

        impl $name {
            $(pub fn $method(&self, $(_: $type),*) -> $result {
                match *self {}
            })*
        }
    };
}

uninhabited!(Rationals {
    fn len() -> usize;
    fn is_zero(usize) -> bool;
    fn words() -> &[u64];
    fn rearranged(usize, impl IntoIterator<Item = [usize; 2]>) -> Self;
    fn negated() -> Self;
    fn followed_by(&Self) -> Self;
    fn first() -> Option<Rational>;
    fn cleared() -> Cleared;
});

impl Rationals {
    pub fn values(&self) -> std::iter::Empty<Rational> {
        match *self {}
    }

    pub fn of_integers(_: Buffer<Integer>) -> Self {
        unreachable!("no field is Q in this build")
    }

    pub fn read(_: &[u64], _: &str) -> Result<Self> {
        refusal()
    }

    pub fn integers(_: impl IntoIterator<Item = u64>) -> Self {
        unreachable!("no field is Q in this build")
    }
}

pub(crate) fn check_available() -> Result<()> {
    refusal()
}

pub(crate) fn parametrised_points(_: &Rationals, _: &[&Rationals]) -> Result<Rationals> {
    refusal()
}

pub(crate) fn irreducible_factors(_: Buffer<Integer>) -> Result<Buffer<Buffer<Integer>>> {
    refusal()
}

pub(crate) fn plain_primes() -> impl Iterator<Item = u64> {
    std::iter::empty()
}

pub(crate) fn zeros_by_level(_: &[usize], _: &[(&[u32], &Rationals)]) -> Result<Rationals> {
    refusal()
}

pub(crate) fn sorted_union(_: usize, _: &[&Rationals]) -> Rationals {
    unreachable!("no field is Q in this build")
}
