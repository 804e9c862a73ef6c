//! Any [`Choice`] as the value of an argument.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use crate::text::Choice;

/// Takes a value's exact name or alias, and lists the values in the help.
pub(super) fn one_of<T: Choice>() -> impl TypedValueParser<Value = T> {
    let names = PossibleValuesParser::new(T::all().map(possible_value));
    names.try_map(|name| T::named(&name).ok_or("there is no such value"))
}

fn possible_value(choice: impl Choice) -> PossibleValue {
    let mut value = PossibleValue::new(choice.name());
    if let Some(alias) = choice.alias() {
        value = value.alias(alias);
    }
    if let Some(about) = choice.about() {
        value = value.help(about);
    }
    value
}
