//! The inputs of the timed calls, which vary so that no result can be computed in advance.

#[derive(Clone, Copy, bem::Value)]
pub enum Size {
    Small,
    Medium,
    Large,
}

#[derive(Clone, Copy, bem::Value)]
pub enum Tone {
    Info,
    Warning,
    Danger,
}

pub struct Props {
    pub active: bool,
    pub busy: bool,
    pub wide: bool,
    pub size: Size,
    pub tone: Tone,
    pub span: u32,
    pub text: String,
    pub accented: &'static str,
    pub class: String,
}

impl Props {
    pub fn size_class(&self) -> &'static str {
        ["button--size-small", "button--size-medium", "button--size-large"][self.size as usize]
    }

    pub fn tone_class(&self) -> &'static str {
        ["button--tone-info", "button--tone-warning", "button--tone-danger"][self.tone as usize]
    }
}

pub fn random_props() -> Vec<Props> {
    let mut rng = fastrand::Rng::with_seed(1);
    let props = |_| Props {
        active: rng.bool(),
        busy: rng.bool(),
        wide: rng.bool(),
        size: [Size::Small, Size::Medium, Size::Large][rng.usize(..3)],
        tone: [Tone::Info, Tone::Warning, Tone::Danger][rng.usize(..3)],
        span: rng.u32(1..=12),
        text: ["add", "search", "settings", "arrow-left"][rng.usize(..4)].into(),
        accented: ["café", "größe", "日本語", "тёмная-тема"][rng.usize(..4)],
        class: ["u-hidden", "form__submit", "toolbar__item u-wide"][rng.usize(..3)].into(),
    };
    (0..256).map(props).collect()
}

pub fn when(condition: bool, text: &'static str) -> &'static str {
    if condition { text } else { "" }
}
