// The part of a toy installation that names its strings. Built with:
//   mcs -target:library -optimize -out:../zune/ZuneShell.dll ZuneShell.cs
namespace ZuneUI
{
    public enum StringId
    {
        IDS_ABOUT_TITLE = 100,
        IDS_ABOUT_VERSION = 101,
        IDS_WEBSITE = 120,
    }

    public static class Shell
    {
        public static string LoadString(StringId id)
        {
            return id.ToString();
        }
    }
}
