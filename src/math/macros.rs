//! The forms in which formulas call [`super::slices`].
//!
//! Each only marks its closure to be inlined. A closure that is not stays outside the AVX2 copy, at a third of the speed.

/// `sum!([x], |[v]| v * v)`
macro_rules! sum {
    ($slices:expr, |$lanes:pat_param| $term:expr $(,)?) => {
        $crate::math::slices::sum(
            $slices,
            #[inline(always)]
            |$lanes| $term,
        )
    };
}

macro_rules! product {
    ($slices:expr, |$lanes:pat_param| $factor:expr $(,)?) => {
        $crate::math::slices::product(
            $slices,
            #[inline(always)]
            |$lanes| $factor,
        )
    };
}

macro_rules! update {
    ($values:expr, $slices:expr, |$old:pat_param, $lanes:pat_param| $new:expr $(,)?) => {
        $crate::math::slices::update(
            $values,
            $slices,
            #[inline(always)]
            |$old, $lanes| $new,
        )
    };
}

macro_rules! map_into {
    ($out:expr, $slices:expr, |$lanes:pat_param| $new:expr $(,)?) => {
        $crate::math::update!($out, $slices, |_, $lanes| $new)
    };
}

macro_rules! map_in_place {
    ($values:expr, |$old:pat_param| $new:expr $(,)?) => {
        $crate::math::update!($values, [], |$old, []| $new)
    };
}

pub(crate) use {map_in_place, map_into, product, sum, update};
