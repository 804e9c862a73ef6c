//! The kinds of finding.

use serde::Serialize;

/// Programs read these in the JSON, in kebab case, so a name never changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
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
    ConditionSyntax,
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
    /// It would be clear if an alphabet were declared.
    NeedsAlphabet,
    /// No sentence of a text is an answer of the kind that is asked for.
    NoAnswerFound,
    NoStartState,
    /// No DFA was found for a condition.
    NotRegular,
    /// Text that may bear on the machine was not understood.
    NotUnderstood,
    OtherMachine,
    PlusAsRepeat,
    PlusAsUnion,
    RegexSyntax,
    Syntax,
    Tikz,
    Traced,
    TracedScore,
    TwoReadings,
    TypeClaim,
    UnclearDrawing,
    UnclearEdge,
    UnclearLabel,
    UnclearTracing,
    UndeclaredSymbol,
    UnexpectedValue,
    UnknownKey,
    UnknownSign,
    UnknownState,

    // Legal, but seldom meant.
    MisspeltState,
    NoAcceptingState,
    OutsideAlphabet,
    UnreachableState,

    // Choosing what to grade.
    /// An override says what is graded.
    ChosenFile,
    EarlierAttempt,
    NoPicture,
    OtherReading,
    SeveralFiles,
    SeveralMachines,
    SeveralPictures,
    /// What an override says is graded is not there.
    StaleChoice,
    UnclearName,
    /// Something in a document may be the answer, but is not given as that.
    UnclearPicture,
    /// It is in doubt which piece of a document is the answer, or what it says.
    UnclearPiece,
    UnmatchedFiles,

    // Rules and exercises.
    /// The answer is right for an interpretation under `also`.
    AlsoRight,
    /// A person marks the answer.
    ByHand,
    ClosureRule,
    CombineStep,
    Extended,
    ForgottenClosure,
    Kind,
    MaxSize,
    MaxStates,
    Means,
    Minimal,
    MissingClass,
    NotAPair,
    NotASet,
    /// A key does not hold the answer.
    NotInKey,
    OtherStates,
    ProductRow,
    Pumping,
    RegexStep,
    /// What the answer should have been, or a part of that.
    RightAnswer,
    SameClass,
    /// What a check of a proof covers, and what it does not.
    Scope,
    ShortWitness,
    SubsetRow,
    TraceStep,
    /// The language is right, and the construction may be.
    UnclearConstruction,
    WrongChoice,
    WrongClass,
    WrongClosure,
    WrongWord,

    // What kind of mistake a wrong language is.
    Complement,
    ConflatedWords,
    FewWords,
    /// The answer's language, in words.
    ItsLanguage,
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
    WronglyAccepted,
    WronglyRejected,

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

impl Code {
    /// Whether it says in words what a wrong answer does.
    pub fn is_description(self) -> bool {
        matches!(
            self,
            Self::ItsLanguage | Self::WronglyAccepted | Self::WronglyRejected
        )
    }

    /// Whether it shows the bounds of nerode's understanding, and no fault in the file.
    /// An answer with such a finding is never wrong or invalid: a person must look.
    pub fn needs_a_person(self) -> bool {
        matches!(
            self,
            Self::Archive
                | Self::Budget
                | Self::Io
                | Self::NoAnswerFound
                | Self::NotUnderstood
                | Self::SeveralMachines
                | Self::SeveralPictures
                | Self::Tikz
                | Self::UnclearDrawing
                | Self::UnclearEdge
                | Self::UnclearLabel
                | Self::UnknownSign
        )
    }
}
