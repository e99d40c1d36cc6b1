//! What any optimiser should be held against: a very good one, and none at all.

mod gaussian;

super::list_algorithms! {
    cmaes,
    random,
}
