//! Optimisers inspired by elephants.

mod clans;
mod elites;
mod herding;

super::list_algorithms! {
    eho,
    srgs_eho,
    eswsa,
    sceo,
}
