//! The adapter protocol's lines, in both directions. Unknown keys are ignored, and anything ambiguous is refused.

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{Answer, Complaint, Files, Fixed, Reply, Selector};

/// The version of the protocol.
pub(crate) const PROTOCOL: u64 = 1;

/// The reply to `eval` or `fix`. Exactly one key beside `id` is present.
#[derive(Debug, Default, Deserialize, Serialize)]
pub(crate) struct ReplyLine {
    #[serde(default)]
    pub(crate) id: Value,
    #[serde(skip_serializing_if = "Option::is_none")]
    results: Option<Vec<WireAnswer>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    files: Option<Files>,
    #[serde(skip_serializing_if = "Option::is_none")]
    rejected: Option<WireComplaint>,
    #[serde(skip_serializing_if = "Option::is_none")]
    unsupported: Option<String>,
    /// The adapter could not read the request, or its implementation crashed and it lives on.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) crash: Option<String>,
}

#[derive(Debug, Deserialize, Serialize)]
struct WireAnswer {
    status: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    json: Option<String>,
    #[serde(flatten)]
    first: WireComplaint,
    /// Every error, where there are several.
    #[serde(skip_serializing_if = "Option::is_none")]
    errors: Option<Vec<WireComplaint>>,
}

#[derive(Debug, Default, Deserialize, Serialize)]
struct WireComplaint {
    #[serde(skip_serializing_if = "Option::is_none")]
    message: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    kind: Option<String>,
    /// A list as in a request, or a text as cue prints it.
    #[serde(skip_serializing_if = "Option::is_none")]
    path: Option<Value>,
}

impl ReplyLine {
    pub(crate) fn crash(message: String) -> Self {
        Self { crash: Some(message), ..Self::default() }
    }

    /// The reply to an `eval` that asked about so many paths.
    pub(crate) fn into_reply(self, paths: usize) -> Result<Reply, String> {
        match (self.results, self.rejected, self.unsupported) {
            (Some(results), None, None) if results.len() == paths => {
                results.into_iter().map(Answer::try_from).collect::<Result<_, _>>().map(Reply::Results)
            }
            (Some(results), None, None) => Err(format!("{} results where {paths} were asked for", results.len())),
            (None, Some(rejected), None) => Ok(Reply::Rejected(rejected.message.unwrap_or_default())),
            (None, None, Some(reason)) => Ok(Reply::Unsupported(reason)),
            _ => Err("a reply needs exactly one of `results`, `rejected` and `unsupported`".to_owned()),
        }
    }

    /// The reply to a `fix`.
    pub(crate) fn into_fixed(self) -> Result<Fixed, String> {
        match (self.files, self.rejected, self.unsupported) {
            (Some(files), None, None) => Ok(Fixed::Files(files)),
            (None, Some(rejected), None) => Ok(Fixed::Refused(rejected.message.unwrap_or_default())),
            (None, None, Some(reason)) => Ok(Fixed::Unsupported(reason)),
            _ => Err("a reply needs exactly one of `files`, `rejected` and `unsupported`".to_owned()),
        }
    }
}

impl From<Reply> for ReplyLine {
    fn from(reply: Reply) -> Self {
        match reply {
            Reply::Results(answers) => {
                Self { results: Some(answers.into_iter().map(WireAnswer::from).collect()), ..Self::default() }
            }
            Reply::Rejected(message) => Self { rejected: Some(Complaint::new(message).into()), ..Self::default() },
            Reply::Unsupported(reason) => Self { unsupported: Some(reason), ..Self::default() },
        }
    }
}

impl From<Fixed> for ReplyLine {
    fn from(fixed: Fixed) -> Self {
        match fixed {
            Fixed::Files(files) => Self { files: Some(files), ..Self::default() },
            Fixed::Refused(message) => Reply::Rejected(message).into(),
            Fixed::Unsupported(reason) => Reply::Unsupported(reason).into(),
        }
    }
}

impl From<Answer> for WireAnswer {
    fn from(answer: Answer) -> Self {
        let bare = |status: &str| Self { status: status.into(), json: None, first: Default::default(), errors: None };
        let saying = |status, message| Self { first: Complaint::new(message).into(), ..bare(status) };
        match answer {
            Answer::Value(json) => Self { json: Some(json), ..bare("value") },
            Answer::Error(complaints) => Self {
                first: complaints.first().cloned().map(WireComplaint::from).unwrap_or_default(),
                errors: (complaints.len() > 1).then(|| complaints.into_iter().map(WireComplaint::from).collect()),
                ..bare("error")
            },
            Answer::Absent => bare("absent"),
            Answer::Incomplete(message) => saying("incomplete", message),
            Answer::Refused(message) => saying("refused", message),
            Answer::Undecided(message) => saying("undecided", message),
            Answer::Unanswered(message) => saying("unanswered", message),
        }
    }
}

impl TryFrom<WireAnswer> for Answer {
    type Error = String;

    fn try_from(WireAnswer { status, json, first, errors }: WireAnswer) -> Result<Self, String> {
        let message = first.message.clone().unwrap_or_default();
        Ok(match status.as_str() {
            "value" => {
                let json = json.ok_or("a value needs `json`")?;
                crate::files::json::parse(&json).map_err(|it| format!("`json` is not valid JSON: {}", it.message))?;
                Self::Value(json)
            }
            "error" => {
                let errors = errors.filter(|errors| !errors.is_empty()).unwrap_or(vec![first]);
                Self::Error(errors.into_iter().map(Complaint::try_from).collect::<Result<_, _>>()?)
            }
            "absent" => Self::Absent,
            "incomplete" => Self::Incomplete(message),
            "refused" => Self::Refused(message),
            "undecided" => Self::Undecided(message),
            "unanswered" => Self::Unanswered(message),
            _ => return Err(format!("{status:?} is no status")),
        })
    }
}

impl From<Complaint> for WireComplaint {
    fn from(Complaint { message, kind, path }: Complaint) -> Self {
        let path = path.and_then(|path| serde_json::to_value(path).ok());
        Self { message: Some(message), kind: kind.map(|kind| kind.to_string()), path }
    }
}

impl TryFrom<WireComplaint> for Complaint {
    type Error = String;

    fn try_from(WireComplaint { message, kind, path }: WireComplaint) -> Result<Self, String> {
        let path = path.map(|path| match path {
            Value::String(spelled) => Selector::parse_path(&spelled),
            steps => serde_json::from_value(steps).map_err(|error| format!("`path`: {error}")),
        });
        let kind = kind.filter(|kind| !kind.is_empty()).map(|kind| kind.parse());
        Ok(Self { message: message.unwrap_or_default(), kind: kind.transpose()?, path: path.transpose()? })
    }
}
