//! The account state machine.

use crate::text_enum;

text_enum! {
    AccountStatus {
        Active = "active",
        Deactivated = "deactivated",
        Takendown = "takendown",
        /// A takedown with an end time.
        Suspended = "suspended",
        Deleted = "deleted",
    }
}

impl AccountStatus {
    pub fn is_active(self) -> bool {
        self == Self::Active
    }

    /// Taken down or suspended.
    pub fn is_restricted(self) -> bool {
        matches!(self, Self::Takendown | Self::Suspended)
    }

    /// The `status` field of atproto answers, which is absent for an active account.
    pub fn unless_active(self) -> Option<Self> {
        (!self.is_active()).then_some(self)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Transition {
    Activate,
    Deactivate,
    TakeDown,
    Suspend,
    /// Ends a takedown or a suspension.
    Lift,
    Delete,
}

/// A status, and what lifting a takedown would return it to.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct AccountState {
    pub status: AccountStatus,
    /// Whether the owner has deactivated the account. A takedown hides this but keeps it.
    pub deactivated: bool,
}

impl AccountState {
    /// The state after `transition`, or the status that forbids it. Repeating one changes nothing.
    pub fn apply(self, transition: Transition) -> Result<Self, AccountStatus> {
        use {AccountStatus::*, Transition::*};
        let (status, deactivated) = match (self.status, transition) {
            (_, Delete) => (Deleted, false),
            (Deleted, _) | (Takendown | Suspended, Activate) => return Err(self.status),
            (_, Activate) => (Active, false),
            // Leaving for another server ends with a deactivation, which must not lift the
            // takedown.
            (Takendown | Suspended, Deactivate) => (self.status, true),
            (_, Deactivate) => (Deactivated, true),
            (_, TakeDown) => (Takendown, self.deactivated),
            (_, Suspend) => (Suspended, self.deactivated),
            (_, Lift) => (
                if self.deactivated {
                    Deactivated
                } else {
                    Active
                },
                self.deactivated,
            ),
        };
        Ok(Self {
            status,
            deactivated,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::{AccountStatus::*, Transition::*, *};

    #[test]
    fn every_pair_of_state_and_transition_has_the_stated_outcome() {
        let state = |status, deactivated| {
            Ok::<_, AccountStatus>(AccountState {
                status,
                deactivated,
            })
        };
        let active = state(Active, false);
        let off = state(Deactivated, true);
        let gone = state(Deleted, false);
        let down = state(Takendown, false);
        let down_off = state(Takendown, true);
        let paused = state(Suspended, false);
        let paused_off = state(Suspended, true);
        let transitions = [Activate, Deactivate, TakeDown, Suspend, Lift, Delete];
        for (from, outcomes) in [
            (active, [active, off, down, paused, active, gone]),
            (off, [active, off, down_off, paused_off, off, gone]),
            (down, [Err(Takendown), down_off, down, paused, active, gone]),
            (
                down_off,
                [Err(Takendown), down_off, down_off, paused_off, off, gone],
            ),
            (
                paused,
                [Err(Suspended), paused_off, down, paused, active, gone],
            ),
            (
                paused_off,
                [Err(Suspended), paused_off, down_off, paused_off, off, gone],
            ),
            (
                gone,
                [
                    Err(Deleted),
                    Err(Deleted),
                    Err(Deleted),
                    Err(Deleted),
                    Err(Deleted),
                    gone,
                ],
            ),
        ] {
            assert_eq!(
                transitions.map(|transition| from.unwrap().apply(transition)),
                outcomes,
                "from {from:?}"
            );
        }
    }
}
