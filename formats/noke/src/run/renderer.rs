//! What has been launched, and the events that follow the main code.

use std::collections::VecDeque;
use std::rc::Rc;

use binspect_core::run::{Button, Click, Screen};

use super::screen::{draw, is_hit};
use super::values::SignalState;

const RENDER: &str = "render";

enum Event {
    Frame,
    Click(Click),
    Picture,
    Close,
}

pub(super) struct Renderer {
    main_window: Rc<SignalState>,
    /// The windows that have been launched. They follow later changes.
    windows: Vec<Rc<SignalState>>,
    /// Copies of the rectangles as they were launched, each with whether it lasts for only a frame.
    rectangles: Vec<(Rc<SignalState>, bool)>,
    events: VecDeque<Event>,
    /// The handlers that the latest event has still to run: a signal, and its property.
    handlers: VecDeque<(Rc<SignalState>, &'static str)>,
    /// The property whose handler is running, or nothing in the main code.
    pub handling: &'static str,
    pub screen: Option<Screen>,
}

impl Renderer {
    pub fn new(main_window: Rc<SignalState>, clicks: &[Click]) -> Self {
        // A click needs a frame before it, which has the rectangles that it can hit.
        let clicks = clicks.iter().flat_map(|&click| [Event::Frame, Event::Click(click)]);
        let events = clicks.chain([Event::Frame, Event::Picture, Event::Close]).collect();
        let (windows, rectangles, handlers, handling, screen) = Default::default();
        Self { main_window, windows, rectangles, events, handlers, handling, screen }
    }

    pub fn windows(&self) -> usize {
        self.windows.len()
    }

    pub fn open(&mut self, window: &Rc<SignalState>) {
        self.windows.retain(|open| !open.is_deleted());
        if !self.windows.iter().any(|open| Rc::ptr_eq(open, window)) {
            self.windows.push(Rc::clone(window));
        }
    }

    pub fn show(&mut self, rectangle: Rc<SignalState>) {
        self.rectangles.push((rectangle, self.handling == RENDER));
    }

    /// The address of the next handler, unless the program has ended.
    pub fn next_handler(&mut self) -> Option<i32> {
        loop {
            while let Some((signal, property)) = self.handlers.pop_front() {
                if let Some(address) = signal.integer(property) {
                    self.handling = property;
                    return Some(address);
                }
            }
            let event = self.events.pop_front()?;
            self.raise(event);
        }
    }

    fn raise(&mut self, event: Event) {
        let of_windows = |property| self.windows.iter().map(move |it| (Rc::clone(it), property));
        match event {
            Event::Frame => {
                self.rectangles.retain(|&(_, is_of_frame)| !is_of_frame);
                self.handlers.extend(of_windows(RENDER));
            }
            Event::Close => self.handlers.extend(of_windows("closed")),
            Event::Click(click) => {
                let properties = match click.button {
                    Button::Left => ["left_pressed", "left_released", "left_clicked"],
                    Button::Right => ["right_pressed", "right_released", "right_clicked"],
                };
                let topmost = self.painted().into_iter().rfind(|it| is_hit(it, click)).cloned();
                let handlers =
                    topmost.iter().flat_map(|it| properties.map(|name| (Rc::clone(it), name)));
                self.handlers.extend(handlers);
            }
            Event::Picture => {
                let open = || self.windows.iter().filter(|window| !window.is_deleted());
                let main = open().find(|window| Rc::ptr_eq(window, &self.main_window));
                let window = main.or_else(|| open().next()).map(Rc::as_ref);
                let rectangles: Vec<_> = self.painted().into_iter().map(Rc::as_ref).collect();
                self.screen = Some(draw(window, &rectangles));
            }
        }
    }

    /// The rectangles from the bottom up.
    fn painted(&self) -> Vec<&Rc<SignalState>> {
        let mut rectangles: Vec<_> = self.rectangles.iter().map(|(it, _)| it).collect();
        rectangles.sort_by_cached_key(|it| it.integer("z").unwrap_or_default());
        rectangles
    }
}
