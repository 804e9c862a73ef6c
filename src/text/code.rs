//! The kinds of finding.

use serde::Serialize;

/// Programs read these in the JSON, in kebab case, so a name never changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Code {
    // Getting at a file.
    Archive,
    Empty,
    Encoding,
    Io,
    Link,
    /// The file is plainly something else, such as a scan or a note.
    NotAnAutomaton,
    SpecialFile,

    // Reading it.
    BadRange,
    BadWord,
    DuplicateEntry,
    DuplicateKey,
    DuplicateName,
    EmptyOperand,
    IgnoredText,
    LabelComma,
    LabelRange,
    LabelRegex,
    LabelSpace,
    LabelWord,
    MissingKey,
    NoStartState,
    OtherMachine,
    PlusAsRepeat,
    PlusAsUnion,
    RegexSyntax,
    Syntax,
    Tikz,
    TypeClaim,
    UnclearEdge,
    UnclearLabel,
    UndeclaredSymbol,
    UnexpectedValue,
    UnknownKey,
    UnknownState,

    // Legal, but seldom meant.
    NoAcceptingState,
    OutsideAlphabet,
    UnreachableState,

    // Choosing what to grade.
    EarlierAttempt,
    NoPicture,
    SeveralFiles,
    SeveralPictures,
    UnclearName,
    UnclearPicture,
    UnmatchedFiles,

    // Rules and exercises.
    ForgottenClosure,
    Kind,
    MaxStates,
    Means,
    Minimal,
    MissingClass,
    NotASet,
    OtherStates,
    SameClass,
    SubsetRow,
    WrongClass,

    // What kind of mistake a wrong language is.
    Complement,
    ConflatedWords,
    FewWords,
    LongCounterexample,
    LookAt,
    NoListedWord,
    OnlyEmptyWord,
    OtherPlus,
    OtherProblem,
    OtherSymbols,
    Reverse,
    TooFewStates,
    TooLittle,
    TooMuch,

    // The staff's files and commands.
    BadOverride,
    BadProblem,
    Binary,
    Gradebook,
    Roster,
    UnknownProblem,
    Unwritable,
    Usage,

    // nerode's own bounds.
    /// A search ran out of steps or memory.
    Budget,
    /// A fault in nerode itself.
    Internal,
    /// The file is larger than is allowed.
    Limit,
}
