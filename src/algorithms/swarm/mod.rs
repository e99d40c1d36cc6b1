//! Other swarms.

super::list_algorithms! {
    pso,
}
