//! A walk through a page's instructions before hayro follows them.
//!
//! hayro cannot be stopped, so the walk pays for every instruction, in forms within forms too. It
//! also notes the font of each text, which hayro does not tell.

use std::rc::Rc;

use foldhash::HashMap;
use hayro_interpret::hayro_syntax::content::UntypedIter;
use hayro_interpret::hayro_syntax::object::{Array, Dict, Object, Stream};
use hayro_interpret::hayro_syntax::page::{Page, Resources};

use super::font::Font;
use super::streams::{Purpose, damaged, is_picture};
use crate::documents::printed::{Work, unreadable};
use crate::text::Finding;

/// What an instruction or a glyph counts as, and a font or a form.
const COST_OF_STEP: usize = 48;
const COST_OF_OBJECT: usize = 1 << 10;
const COST_OF_FONT: usize = 1 << 17;
/// Of forms within forms, and of saved states.
const DEEPEST: usize = 20;
const MOST_SAVED: usize = 500;
const LONGEST_GLYPH: usize = 1 << 16;

/// One instruction that shows text.
pub(super) struct Shown {
    pub font: Rc<Font>,
    pub first_bytes: [u8; 2],
    pub length: usize,
}

pub(super) struct Survey<'w> {
    work: &'w Work,
    purpose: Purpose,
    /// By the address of their dictionaries.
    fonts: HashMap<usize, Rc<Font>>,
    /// Of the page that is being walked.
    cost: usize,
    shown: Vec<Shown>,
}

impl<'w> Survey<'w> {
    pub fn new(work: &'w Work, purpose: Purpose) -> Self {
        Self {
            work,
            purpose,
            fonts: HashMap::default(),
            cost: 0,
            shown: Vec::new(),
        }
    }

    /// The page's texts in their order, unless it costs too much.
    pub fn of_page(&mut self, page: &Page) -> Result<Vec<Shown>, Finding> {
        self.cost = 0;
        match page.raw().get::<Object>("Contents") {
            // hayro joins the parts, and one of them may be named again and again.
            Some(Object::Array(parts)) => {
                for part in parts.iter::<Object>() {
                    self.unpack(&part.into_stream().ok_or_else(damaged)?)?;
                }
            }
            Some(_) => self.spend(2 * page.page_stream().ok_or_else(damaged)?.len())?,
            None if page.raw().contains_key("Contents") => return Err(damaged()),
            None => {}
        }
        self.walk(
            page.page_stream().unwrap_or_default(),
            page.resources(),
            Rc::default(),
            0,
        )?;
        for note in page
            .raw()
            .get::<Array>("Annots")
            .iter()
            .flat_map(Array::iter::<Object>)
        {
            self.spend(COST_OF_OBJECT)?;
            let look = note
                .into_dict()
                .and_then(|note| note.get::<Dict>("AP")?.get::<Object>("N"));
            let forms = match look {
                Some(Object::Dict(states)) => {
                    states.keys().filter_map(|key| states.get(key)).collect()
                }
                only => Vec::from_iter(only.and_then(Object::into_stream)),
            };
            forms
                .iter()
                .try_for_each(|form| self.form(form, page.resources(), Rc::default(), 1))?;
        }
        Ok(std::mem::take(&mut self.shown))
    }

    fn spend(&mut self, cost: usize) -> Result<(), Finding> {
        self.cost += cost;
        self.work.check_part(self.cost)?;
        self.work.spend(cost)
    }

    fn unpack(&mut self, stream: &Stream) -> Result<Vec<u8>, Finding> {
        let content = stream.decoded_data().map_err(|_| damaged())?;
        self.spend(COST_OF_OBJECT + 2 * content.len() + stream.raw_data().len())?;
        Ok(content.into_owned())
    }

    fn form(
        &mut self,
        form: &Stream,
        outer: &Resources,
        font: Rc<Font>,
        depth: usize,
    ) -> Result<(), Finding> {
        if depth > DEEPEST {
            return Err(unreadable("the PDF has forms that are nested too deeply"));
        }
        let own = form.dict().get("Resources").map(Resources::new);
        let content = self.unpack(form)?;
        self.walk(&content, own.as_ref().unwrap_or(outer), font, depth)
    }

    fn walk(
        &mut self,
        content: &[u8],
        resources: &Resources,
        mut font: Rc<Font>,
        depth: usize,
    ) -> Result<(), Finding> {
        let mut saved = Vec::new();
        let mut named: HashMap<Vec<u8>, Rc<Font>> = HashMap::default();
        let mut instructions = UntypedIter::new(content);
        while let Some(instruction) = instructions.next() {
            self.spend(COST_OF_STEP)?;
            let name = || {
                instruction
                    .operands()
                    .find_map(|own| own.clone().into_name())
            };
            match &**instruction.operator {
                b"q" if saved.len() < MOST_SAVED => saved.push(font.clone()),
                b"q" => return Err(damaged()),
                b"Q" => font = saved.pop().unwrap_or(font),
                b"Tf" if let Some(name) = name() => {
                    font = match named.get(&*name) {
                        Some(known) => known.clone(),
                        None => self.font(resources.get_font(&name), resources, depth)?,
                    };
                    named.insert(name.to_vec(), font.clone());
                }
                b"Tj" | b"TJ" | b"'" | b"\"" => self.text(instruction.operands().last(), &font)?,
                b"Do" if let Some(name) = name() => {
                    let form = resources.get_x_object(&name).ok_or_else(damaged)?;
                    self.spend(COST_OF_OBJECT)?;
                    if !is_picture(form.dict()) {
                        self.form(&form, resources, font.clone(), depth + 1)?;
                    }
                }
                b"sh" | b"cs" | b"CS" | b"gs" => self.spend(4 * COST_OF_STEP)?,
                _ => {}
            }
        }
        Ok(())
    }

    fn text(&mut self, operand: Option<&Object>, font: &Rc<Font>) -> Result<(), Finding> {
        let mut shown = Shown {
            font: font.clone(),
            first_bytes: [0; 2],
            length: 0,
        };
        let mut add = |part: &Object| {
            if let Object::String(text) = part {
                let first = shown.first_bytes.iter_mut().skip(shown.length);
                first
                    .zip(text.as_bytes())
                    .for_each(|(kept, byte)| *kept = *byte);
                shown.length += text.as_bytes().len();
            }
        };
        match operand {
            Some(Object::Array(parts)) => parts.iter::<Object>().for_each(|part| add(&part)),
            only => only.into_iter().for_each(add),
        }
        self.spend(2 * COST_OF_STEP * shown.length)?;
        self.shown.push(shown);
        Ok(())
    }

    fn font(
        &mut self,
        dict: Option<Dict>,
        resources: &Resources,
        depth: usize,
    ) -> Result<Rc<Font>, Finding> {
        let Some(dict) = dict else {
            return Ok(Rc::default());
        };
        let address = dict.data().as_ptr().addr();
        if let Some(known) = self.fonts.get(&address) {
            return Ok(known.clone());
        }
        let table = dict
            .get::<Stream>("ToUnicode")
            .map_or(0, |own| own.raw_data().len());
        self.work.spend(COST_OF_FONT + 256 * table)?;
        let font = Rc::new(Font::of(&dict));
        self.fonts.insert(address, font.clone());
        // The glyphs of some fonts are forms, which are followed only to show them.
        if let Some(glyphs) = dict
            .get::<Dict>("CharProcs")
            .filter(|_| self.purpose == Purpose::Showing)
        {
            let own = dict.get("Resources").map(Resources::new);
            for glyph in glyphs.keys().filter_map(|name| glyphs.get::<Stream>(name)) {
                let before = self.cost;
                self.form(
                    &glyph,
                    own.as_ref().unwrap_or(resources),
                    Rc::default(),
                    depth + 1,
                )?;
                if self.cost - before > LONGEST_GLYPH {
                    return Err(damaged());
                }
            }
        }
        Ok(font)
    }
}
