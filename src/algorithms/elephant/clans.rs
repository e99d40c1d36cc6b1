//! The clans of the EHO family: who belongs where, who leads, and who is weakest.

use super::herding::LEAVE;
use crate::search::{Glyph, Part, Population, Role, Setting, Settings};

pub const CLANS: Setting = Setting::integer("clans", "Clans", 5, (1, 1000))
    .help("The elephants are dealt into this many clans, as evenly as they go.")
    .usual(1.0, 10.0)
    .prominent();

pub const REGROUP: Setting = Setting::switch("regroup", "Deal the clans again", false).help(
    "Deals the elephants into clans by rank in every generation, as the inventor's code does.",
);

pub const ROLES: &[Role] = &[
    Role { label: "Follower", glyph: Glyph::Elephant, help: "An ordinary member of a clan." },
    Role {
        label: "Matriarch",
        glyph: Glyph::Matriarch,
        help: "The best of its clan. It leads the next step.",
    },
    Role {
        label: "Left the clan",
        glyph: Glyph::Wanderer,
        help: "It has just been sent to a random place.",
    },
];

pub fn for_clans(settings: &Settings) -> Option<(usize, String)> {
    let clans = settings.count("clans");
    Some((2 * clans, format!("{clans} clans, which each need a matriarch and a leaver")))
}

pub fn for_clans_and_elites(settings: &Settings) -> Option<(usize, String)> {
    let elites = settings.count("elites");
    for_clans(settings).max(Some((elites + 1, format!("{elites} elites"))))
}

#[derive(Clone, Copy, Default)]
pub struct Clan {
    pub number: usize,
    pub matriarch: usize,
    pub weakest: usize,
}

#[derive(Clone)]
pub struct Clans {
    regroup: bool,
    /// Dealt like cards: the k-th of these belongs to clan k mod the number of clans.
    order: Vec<usize>,
    clans: Vec<Clan>,
}

impl Clans {
    pub fn new(settings: &Settings) -> Self {
        let order = (0..settings.population()).collect();
        Self {
            regroup: settings.is_on("regroup"),
            order,
            clans: vec![Clan::default(); settings.count("clans")],
        }
    }

    /// Finds each clan's matriarch and weakest. Call before each generation.
    pub fn muster(&mut self, herd: &Population) {
        if self.regroup {
            herd.rank(&mut self.order);
        }
        for number in 0..self.clans.len() {
            let (matriarch, weakest) =
                (herd.best_of(self.members(number)), herd.worst_of(self.members(number)));
            self.clans[number] = Clan { number, matriarch, weakest };
        }
    }

    pub fn all(&self) -> &[Clan] {
        &self.clans
    }

    pub fn members(&self, clan: usize) -> impl ExactSizeIterator<Item = usize> + Clone {
        self.order[clan..].iter().copied().step_by(self.clans.len())
    }

    /// Each elephant that is neither matriarch nor weakest, with its clan.
    pub fn followers(&self) -> impl Iterator<Item = (usize, Clan)> {
        let dealt = self.order.iter().copied().zip(self.clans.iter().copied().cycle());
        dealt.filter(|&(elephant, clan)| elephant != clan.matriarch && elephant != clan.weakest)
    }

    /// The parts of [`ROLES`], as the next generation will find them.
    pub fn cast(&self, herd: &Population, parts: &mut [Part]) {
        let mut next = self.clone();
        next.muster(herd);
        for clan in next.all() {
            for elephant in next.members(clan.number) {
                let role = if elephant == clan.matriarch {
                    1
                } else {
                    2 * usize::from(herd.last_rule(elephant).is(&LEAVE))
                };
                parts[elephant] = Part { role, group: Some(clan.number) };
            }
        }
    }
}
