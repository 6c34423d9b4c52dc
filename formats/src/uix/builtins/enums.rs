//! The enums built into UIX, by which numbers in blobs get their names.

use crate::diagnostic::Diagnostic;
use crate::text::{integer, unknown};

#[derive(Debug, PartialEq, Eq)]
enum Style {
    /// A value is one member.
    Choice,
    /// A value can combine members.
    Flags,
}

#[derive(Debug, PartialEq, Eq)]
pub(in crate::uix) struct Enum {
    pub name: &'static str,
    style: Style,
    members: &'static [(&'static str, i32)],
}

impl Enum {
    pub fn named(name: &str) -> Option<&'static Self> {
        ENUMS.iter().find(|known| known.name == name)
    }

    /// The member with this value, or for flags several joined by `|`.
    pub fn members_of(&self, number: i32) -> Option<String> {
        if let Some((name, _)) = self.members.iter().find(|(_, value)| *value == number) {
            return Some((*name).to_owned());
        }
        let bits =
            self.members.iter().filter(|(_, bit)| bit.count_ones() == 1 && number & bit != 0);
        let covered = bits.clone().fold(0, |covered, (_, bit)| covered | bit);
        (self.style == Style::Flags && number != 0 && covered == number)
            .then(|| bits.map(|(name, _)| *name).collect::<Vec<_>>().join("|"))
    }

    /// Reads `Orientation.Vertical` or `FontStyles.Bold|Italic`.
    pub fn parse(name: &str, members: &str) -> Result<(&'static Self, i32), Diagnostic> {
        let found = ENUMS.iter().find(|known| known.name.eq_ignore_ascii_case(name));
        let found = found.ok_or_else(|| unknown("enum", name, ENUMS.iter().map(|e| e.name)))?;
        let number = members.split('|').map(str::trim).try_fold(0, |number, member| {
            let known = found.members.iter().find(|(name, _)| name.eq_ignore_ascii_case(member));
            let value = known.map(|(_, value)| *value).or_else(|| integer(member).ok());
            let names = found.members.iter().map(|(name, _)| *name);
            value.map(|value| number | value).ok_or_else(|| unknown("member", member, names))
        })?;
        Ok((found, number))
    }
}

macro_rules! enums {
    ($($style:ident $name:ident { $($member:ident = $value:literal),* })*) => {
        const ENUMS: &[Enum] = &[$(Enum {
            name: stringify!($name),
            style: Style::$style,
            members: &[$((stringify!($member), $value)),*],
        }),*];
    };
}

enums! {
    Choice AccessibleRole {
        None = 0, TitleBar = 1, MenuBar = 2, ScrollBar = 3, Grip = 4, Sound = 5, Cursor = 6,
        Caret = 7, Alert = 8, Window = 9, Client = 10, MenuPopup = 11, MenuItem = 12,
        ToolTip = 13, Application = 14, Document = 15, Pane = 16, Chart = 17, Dialog = 18,
        Border = 19, Grouping = 20, Separator = 21, ToolBar = 22, StatusBar = 23, Table = 24,
        ColumnHeader = 25, RowHeader = 26, Column = 27, Row = 28, Link = 30, HelpBalloon = 31,
        Character = 32, List = 33, ListItem = 34, Outline = 35, OutlineItem = 36, PageTab = 37,
        PropertyPage = 38, Indicator = 39, Graphic = 40, StaticText = 41, Text = 42,
        PushButton = 43, CheckButton = 44, RadioButton = 45, ComboBox = 46, DropList = 47,
        ProgressBar = 48, Dial = 49, HotkeyField = 50, Slider = 51, SpinButton = 52, Diagram = 53,
        Animation = 54, Equation = 55, ButtonDropDown = 56, ButtonMenu = 57,
        ButtonDropDownGrid = 58, Whitespace = 59, PageTabList = 60, Clock = 61, SplitButton = 62,
        IPAddress = 63, OutlineButton = 64
    }
    Choice Alignment { Unspecified = 0, Near = 1, Center = 2, Far = 3, Fill = 4 }
    Choice AlphaOperation { Add = 0, Subtract = 1, Multiply = 2, Source1 = 3, Source2 = 4 }
    Choice AnimationEventType {
        Show = 0, Hide = 1, Move = 2, Size = 3, Scale = 4, Rotate = 5, Alpha = 6, GainFocus = 7,
        LoseFocus = 8, ContentChangeShow = 9, ContentChangeHide = 10, Idle = 11
    }
    Choice BeginDragPolicy { Down = 0, Move = 1 }
    Choice ClickCount { Single = 0, Double = 1 }
    Flags ClickType {
        None = 0, LeftMouse = 1, RightMouse = 2, MiddleMouse = 4, Mouse = 7, SpaceKey = 8,
        EnterKey = 0x10, Key = 0x18, GamePadA = 0x20, GamePadStart = 0x40, GamePad = 0x60,
        Any = 0x7f
    }
    Choice ColorOperation {
        Add = 0, LinearDodge = 0, Subtract = 1, Multiply = 2, Lighten = 3, Darken = 4,
        ColorDodge = 5, ColorBurn = 6, Screen = 7, Overlay = 8, SoftLight = 9, HardLight = 10,
        LinearBurn = 11
    }
    Choice ColorScheme { Default = 0, HighContrast1 = 1, HighContrast2 = 2 }
    Choice ContentPositioningPolicy { RespectPaddingAndLocking = 0, ShowMaximalContent = 1 }
    Choice Cursor {
        NotSpecified = 0, Arrow = 2, Cancel = 3, Copy = 4, Crosshair = 5, IBeam = 6, Hand = 7,
        Move = 9, No = 10, Size = 12, SizeNS = 13, SizeWE = 14, SizeNWSE = 15, SizeNESW = 16,
        UpArrow = 17, Wait = 18
    }
    Choice DataQueryStatus {
        Idle = 0, RequestingData = 1, ProcessingData = 2, Complete = 3, Error = 4
    }
    Choice DebugLabelFormat { None = 0, Name = 1, Full = 2 }
    Choice DebugOutlineScope { FlaggedOnly = 0, Input = 1, Hosts = 2, All = 3 }
    Flags DropAction { None = 0, Copy = 1, Move = 2, All = 3 }
    Choice EmbossDirection { LeftToRight = 0, RightToLeft = 1 }
    Flags FlipDirection { None = 0, Horizontal = 1, Vertical = 2, Both = 3 }
    Flags FocusChangeReason { Mouse = 1, Directional = 2, Tab = 4, Key = 6, Other = 8, Any = 0xf }
    Flags FontStyles { None = 0, Bold = 1, Italic = 2 }
    Choice GaussianBlurMode { Normal = 0, Horizontal = 1, Vertical = 2 }
    Choice GraphicsDeviceType { GDI = 0, DX9 = 1 }
    Choice HostStatus {
        Normal = 0, LoadingSource = 1, FailureLoadingSource = 2, FailureRunningScript = 3
    }
    Choice ImageStatus { PendingLoad = 0, Loading = 1, Complete = 2, Error = 3 }
    Flags InputHandlerModifiers { None = 0, Ctrl = 1, Shift = 2, Alt = 4, Windows = 8, All = 0xf }
    Flags InputHandlerStage { Routed = 1, Direct = 2, Bubbled = 4 }
    Choice InputHandlerTransition { Down = 0, Up = 1 }
    Choice InterestPoint {
        TopLeft = 0, TopRight = 1, BottomLeft = 2, BottomRight = 3, Center = 4
    }
    Choice InterpolationType {
        Linear = 0, SCurve = 1, Exp = 2, Log = 3, Sine = 4, Cosine = 5, Bezier = 6, EaseIn = 7,
        EaseOut = 8
    }
    Choice InvokePriority { Normal = 0, Low = 1 }
    Choice KeyHandlerKey {
        Any = -1, None = 0, Backspace = 8, Tab = 9, Clear = 12, Enter = 13, Shift = 16,
        Control = 17, Alt = 18, CapsLock = 20, Escape = 27, Space = 32, PageUp = 33,
        PageDown = 34, End = 35, Home = 36, Left = 37, Up = 38, Right = 39, Down = 40,
        PrintScreen = 44, Insert = 45, Delete = 46, D0 = 48, D1 = 49, D2 = 50, D3 = 51, D4 = 52,
        D5 = 53, D6 = 54, D7 = 55, D8 = 56, D9 = 57, A = 65, B = 66, C = 67, D = 68, E = 69,
        F = 70, G = 71, H = 72, I = 73, J = 74, K = 75, L = 76, M = 77, N = 78, O = 79, P = 80,
        Q = 81, R = 82, S = 83, T = 84, U = 85, V = 86, W = 87, X = 88, Y = 89, Z = 90, Apps = 93,
        NumPad0 = 96, NumPad1 = 97, NumPad2 = 98, NumPad3 = 99, NumPad4 = 100, NumPad5 = 101,
        NumPad6 = 102, NumPad7 = 103, NumPad8 = 104, NumPad9 = 105, Multiply = 106, Add = 107,
        Subtract = 109, Divide = 111, F1 = 112, F2 = 113, F3 = 114, F4 = 115, F5 = 116, F6 = 117,
        F7 = 118, F8 = 119, F9 = 120, F10 = 121, F11 = 122, F12 = 123, F13 = 124, F14 = 125,
        F15 = 126, F16 = 127, F17 = 128, F18 = 129, F19 = 130, F20 = 131, F21 = 132, F22 = 133,
        F23 = 134, F24 = 135, NumLock = 144, Semicolon = 186, Equals = 187, Comma = 188,
        Underscore = 189, Period = 190, QuestionMark = 191, Tilde = 192, OpenBrace = 219,
        Pipe = 220, CloseBrace = 221, Quotes = 222, Backslash = 226, GamePadA = 22528,
        GamePadB = 22529, GamePadX = 22530, GamePadY = 22531, GamePadRShoulder = 22532,
        GamePadLShoulder = 22533, GamePadLTrigger = 22534, GamePadRTrigger = 22535,
        GamePadDPadUp = 22544, GamePadDPadDown = 22545, GamePadDPadLeft = 22546,
        GamePadDPadRight = 22547, GamePadStart = 22548, GamePadLThumbPress = 22550,
        GamePadRThumbPress = 22551, GamePadLThumbUp = 22560, GamePadLThumbDown = 22561,
        GamePadLThumbRight = 22562, GamePadLThumbLeft = 22563, GamePadLThumbUpLeft = 22564,
        GamePadLThumbUpRight = 22565, GamePadLThumbDownRight = 22566,
        GamePadLThumbDownLeft = 22567, GamePadRThumbUp = 22576, GamePadRThumbDown = 22577,
        GamePadRThumbRight = 22578, GamePadRThumbLeft = 22579, GamePadRThumbUpLeft = 22580,
        GamePadRThumbUpRight = 22581, GamePadRThumbDownRight = 22582,
        GamePadRThumbDownLeft = 22583, GamePadBack = 22597
    }
    Choice KeyframeFilter { All = 0, Position = 1, Size = 2, Scale = 3, Rotate = 4, Alpha = 5 }
    Choice LineAlignment { Near = 0, Center = 1, Far = 2 }
    Choice MaximizeMode { Normal = 0, FullScreen = 1 }
    Choice MissingItemPolicy {
        SizeToAverage = 0, SizeToSmallest = 1, SizeToLargest = 2, Wait = 3
    }
    Choice MouseTarget { None = 0, Fixed = 1, Follow = 2 }
    Flags NavigationPolicies {
        None = 0, Group = 1, Row = 2, Column = 4, TabGroup = 0x10, RememberFocus = 0x20,
        PreferFocusOrder = 0x40, ContainVertical = 0x100, ContainHorizontal = 0x200,
        ContainDirectional = 0x300, ContainTabOrder = 0x400, ContainAll = 0x700,
        WrapVertical = 0x1000, WrapHorizontal = 0x2000, WrapDirectional = 0x3000,
        WrapTabOrder = 0x4000, WrapAll = 0x7000, FlowHorizontal = 0x10000, FlowVertical = 0x20000,
        PreferContainerFocus = 0x40000
    }
    Choice Orientation { Horizontal = 0, Vertical = 1 }
    Choice RelativeEdge { Near = 0, Far = 1 }
    Choice RepeatPolicy { Never = 0, WhenTooBig = 1, WhenTooSmall = 2, Always = 3 }
    Flags SharedSizePolicy {
        ContributesToWidth = 1, ContributesToHeight = 2, ContributesToSize = 3, SharesWidth = 4,
        SharesHeight = 8, SharesSize = 0xc, Default = 0xf
    }
    Choice ShortcutHandlerCommand {
        None = 0, ChannelUp = 2, PageUp = 2, ChannelDown = 3, PageDown = 3, Play = 4, Pause = 5,
        Record = 6, FastForward = 7, Rewind = 8, SkipForward = 9, SkipBack = 10, Stop = 11,
        Back = 16, Clear = 26, PlayPause = 30, Enter = 36, OEMExtensibility0 = 73,
        OEMExtensibility1 = 74, OEMExtensibility2 = 75, OEMExtensibility3 = 76,
        OEMExtensibility4 = 77, OEMExtensibility5 = 78, OEMExtensibility6 = 79,
        OEMExtensibility7 = 80, OEMExtensibility8 = 81, OEMExtensibility9 = 82,
        OEMExtensibility10 = 83, OEMExtensibility11 = 84
    }
    Choice SizingPolicy { SizeToContent = 0, SizeToChildren = 1, SizeToConstraint = 2 }
    Choice SnapshotPolicy { Continuous = 0, Once = 1, OnLoop = 2 }
    Choice StackPriority { Low = 0, Medium = 1, High = 2 }
    Choice StretchingPolicy { None = 0, Fill = 1, Uniform = 2, UniformToFill = 3 }
    Choice StripAlignment { Near = 0, Center = 1, Far = 2 }
    Choice SystemSoundEvent {
        None = 0, Asterisk = 1, CloseProgram = 2, CriticalBatteryAlarm = 3, CriticalStop = 4,
        DefaultBeep = 5, DeviceConnect = 6, DeviceDisconnect = 7, DeviceFailedToConnect = 8,
        Exclamation = 9, ExitWindows = 10, LowBatteryAlarm = 11, Maximize = 12, MenuCommand = 13,
        MenuPopup = 14, Minimize = 15, NewFaxNotification = 16, NewMailNotification = 17,
        OpenProgram = 18, PrintComplete = 19, ProgramError = 20, Question = 21, RestoreDown = 22,
        RestoreUp = 23, Select = 24, ShowToolbarBand = 25, StartWindows = 26,
        SystemNotification = 27, WindowsLogoff = 28, WindowsLogon = 29
    }
    Flags TextBounds {
        Full = 0, AlignToAscender = 1, AlignToBaseline = 2, TrimLeftSideBearing = 4, Tight = 7
    }
    Choice TextSharpness { Sharp = 0, Soft = 1 }
    Choice TransformAttribute { Index = 0, Width = 1, Height = 2, X = 3, Y = 4 }
    Choice WindowState { Normal = 0, Minimized = 1, Maximized = 2 }
}
