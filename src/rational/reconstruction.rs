//! Rational reconstruction of one list, from as many images as its size takes.

use super::Rationals;
use super::crt::Crt;
use super::denominator::DenominatorSearch;
use super::list::{residue, signed_residue};
use super::primes::PrimeSet;
use crate::integer::{
    BitTest, Divisor, Fraction, Integer, Natural, Rational, UnsignedAbs, balanced, common_factor,
    gcd, prepare, reconstruct,
};
use crate::ring::{Vector, WordModulus};
use crate::runtime::Buffer;

/// The images of a list at one prime.
pub(crate) struct PrimeImage {
    pub prime: u64,
    pub values: Vector,
}

impl PrimeImage {
    fn agrees(&self, index: usize, fraction: &Fraction) -> bool {
        let modulus = WordModulus::new(self.prime);
        let numerator = signed_residue(&fraction.numerator, modulus);
        let denominator = residue(fraction.denominator.as_words(), modulus);
        modulus.mul(denominator, self.values[index]) == numerator
    }
}

/// A list whose entries are found one after another.
///
/// An entry is accepted only if it agrees with the two references, which are images at random primes
/// and take no part in finding it.
pub(crate) struct Reconstruction {
    references: [PrimeImage; 2],
    images: Buffer<PrimeImage>,
    primes: PrimeSet,
    pub found: Rationals,
    /// A common denominator of the last entries. The next one most often shares it, and then needs
    /// no reconstruction and half the primes.
    denominator: Natural,
    /// For as long as it is cheap beside the images.
    search: Option<DenominatorSearch>,
    /// The number of images at which to try next with all of them.
    next_try: usize,
    /// The number of images at which to try next with the later half.
    next_try_with_half: usize,
}

/// Remaindering at a run of the images.
struct Window<'a> {
    images: &'a [PrimeImage],
    crt: Crt,
}

impl<'a> Window<'a> {
    fn new(images: &'a [PrimeImage]) -> Self {
        let primes: Vector = images.iter().map(|image| image.prime).collect();
        Self { images, crt: Crt::new(&primes) }
    }

    fn entry(&self, index: usize) -> Natural {
        self.crt.combine(self.images.iter().map(|image| image.values[index]))
    }
}

/// One try: it looks for entries in a fixed run of images.
struct Search<'a> {
    references: &'a [PrimeImage; 2],
    window: Window<'a>,
    /// Just over half of the window, scaled by the common denominator. It is built on first use.
    short_window: Option<Window<'a>>,
}

impl Search<'_> {
    fn confirmed(&self, index: usize, fraction: Fraction) -> Option<Fraction> {
        self.references.iter().all(|image| image.agrees(index, &fraction)).then_some(fraction)
    }

    /// Entry `index`, by the cheapest way that finds it. `sharing` entries before it have had the
    /// denominator `common`.
    fn entry(&mut self, index: usize, common: &Natural, sharing: usize) -> Option<Fraction> {
        const FEW_IMAGES: usize = 64;
        if self.references.iter().all(|image| image.values[index] == 0) {
            return Some(Fraction { numerator: Integer::ZERO, denominator: common.clone() });
        }
        if self.window.images.len() > FEW_IMAGES
            && sharing > 1
            && 16 * common.bit_len() < 9 * self.window.crt.product().bit_len()
            && let Some(fraction) = self.in_short_window(index, common)
        {
            return Some(fraction);
        }
        let value = self.window.entry(index);
        if !common.is_one()
            && let Some(fraction) = self.over_multiple_of(common, index, &value)
        {
            return Some(fraction);
        }
        self.over_multiple_of(&Natural::ONE, index, &value)
    }

    /// Once a denominator is known, a numerator takes about half of the images.
    fn in_short_window(&mut self, index: usize, common: &Natural) -> Option<Fraction> {
        let images = self.window.images;
        let short = self.short_window.get_or_insert_with(|| {
            let mut short = Window::new(&images[..images.len() * 9 / 16]);
            short.crt.scale(common);
            short
        });
        let numerator = balanced(&short.entry(index), short.crt.product());
        self.confirmed(index, Fraction { numerator, denominator: common.clone() })
    }

    /// The entry with the remainder `value`, over `factor` itself or else over a multiple of it.
    fn over_multiple_of(
        &self,
        factor: &Natural,
        index: usize,
        value: &Natural,
    ) -> Option<Fraction> {
        let modulus = self.window.crt.product();
        let scaled = value * factor % modulus;
        let over_factor =
            Fraction { numerator: balanced(&scaled, modulus), denominator: factor.clone() };
        if let Some(fraction) = self.confirmed(index, over_factor) {
            return Some(fraction);
        }
        let mut fraction = reconstruct(&scaled, modulus)?;
        fraction.denominator *= factor;
        self.confirmed(index, fraction)
    }
}

/// A divisor of `denominator` that holds whatever it shares with any of the numerators that are not
/// zero: their product shares that too, so one large gcd serves them all.
fn shared_factors(numerators: &[Integer], denominator: &Natural) -> Natural {
    const USES_TO_REPAY_A_RECIPROCAL: usize = 4;
    prepare(denominator.bit_len());
    let divisor = if numerators.len() < USES_TO_REPAY_A_RECIPROCAL {
        Divisor::new(denominator.clone())
    } else {
        Divisor::new_with_reciprocal(denominator.clone())
    };
    let mut product = Natural::ONE;
    for numerator in numerators.iter().filter(|numerator| !numerator.is_zero()) {
        prepare(denominator.bit_len());
        product = product * numerator.unsigned_abs() % &divisor;
    }
    gcd(&product, denominator)
}

/// Appends fractions with one denominator in lowest terms.
fn push_run(found: &mut Rationals, numerators: Buffer<Integer>, denominator: &Natural) {
    let shared = shared_factors(&numerators, denominator);
    for numerator in numerators {
        if numerator.is_zero() {
            found.push(&Rational::ZERO);
            continue;
        }
        prepare(denominator.bit_len());
        let common = common_factor(&numerator, &shared);
        let fraction = Fraction { numerator, denominator: denominator.clone() };
        found.push(&Rational::cancelling(fraction, &common));
    }
}

impl Reconstruction {
    pub fn new(references: [PrimeImage; 2]) -> Self {
        const LONG_LIST: usize = 256;
        Self {
            search: (references[0].values.len() >= LONG_LIST)
                .then(|| DenominatorSearch::new(&references)),
            references,
            images: Buffer::new(),
            primes: PrimeSet::default(),
            found: Rationals::default(),
            denominator: Natural::ONE,
            next_try: 1,
            next_try_with_half: 4,
        }
    }

    pub fn len(&self) -> usize {
        self.references[0].values.len()
    }

    pub fn references(&self) -> &[PrimeImage; 2] {
        &self.references
    }

    /// The images so far, as long as the list is not complete.
    pub fn images(&self) -> &[PrimeImage] {
        &self.images
    }

    pub fn is_complete(&self) -> bool {
        self.found.len() == self.len()
    }

    /// How many more images are wanted before the next try.
    pub fn wanted(&self) -> usize {
        self.next_try.saturating_sub(self.images.len()).max(1)
    }

    /// The images between a try with `count` of them and the next.
    ///
    /// The intervals are geometric, so all tries cost a constant times the last. They shrink when tries
    /// are cheap beside images: a failed try costs about count^1.5, and an image at least the length of
    /// the list. No clock is asked, since the list that completes first decides how a set is stored.
    fn interval(&self, count: usize) -> usize {
        let images_worth_a_try = count * count.isqrt() / (2 * self.len() + 128);
        // Where the tries are nearly all of the cost, fewer of them repay more images in vain.
        let longest = (images_worth_a_try / 2).clamp(count.div_ceil(4), count.div_ceil(2));
        images_worth_a_try.clamp(count.div_ceil(16), longest)
    }

    /// Takes the images whose primes it lacks, and then tries at most once with each window.
    pub fn add(&mut self, images: impl IntoIterator<Item = PrimeImage>) {
        if self.is_complete() {
            return;
        }
        for image in images {
            // Whenever the call ends, the image is either in or can be given again.
            self.images.reserve(1);
            if image.values.len() == self.len() && self.primes.insert(image.prime) {
                self.images.push(image);
                self.look_for_denominator();
            }
        }
        let count = self.images.len();
        if count >= self.next_try {
            self.try_from(0);
            self.next_try = count + self.interval(count);
        }
        // An unlucky prime with the right shape spoils every try that has it. There are finitely
        // many, so the later half is free of them in the end.
        if count >= self.next_try_with_half && !self.is_complete() {
            self.try_from(count / 2);
            self.next_try_with_half = 2 * count;
        }
        if self.is_complete() {
            self.images = Buffer::new();
        }
    }

    /// Gives the last image to the search. One that an interruption ends is lost, which only costs primes.
    fn look_for_denominator(&mut self) {
        let count = self.images.len();
        let Some(mut search) = self.search.take().filter(|_| count <= self.len()) else { return };
        match search.add(&self.images[count - 1]) {
            Some(denominator) => {
                self.denominator = denominator;
                self.next_try = count;
            }
            None => self.search = Some(search),
        }
    }

    /// Finds as many more entries as the images from `first` on allow.
    fn try_from(&mut self, first: usize) {
        let mut search = Search {
            references: &self.references,
            window: Window::new(&self.images[first..]),
            short_window: None,
        };
        // The numerators over `self.denominator` that are not in `found` yet.
        let mut run = Buffer::new();
        for index in self.found.len()..self.len() {
            let Some(fraction) = search.entry(index, &self.denominator, run.len()) else { break };
            if fraction.denominator != self.denominator {
                push_run(&mut self.found, std::mem::take(&mut run), &self.denominator);
                self.denominator = fraction.denominator;
                search.short_window = None;
            }
            run.push(fraction.numerator);
        }
        push_run(&mut self.found, run, &self.denominator);
    }
}
