using Windstream.Engine.Configuration;

namespace Windstream.Tests.Wiring;

public class ConfigSyntaxTests
{
    [Theory]
    [InlineData("{\n  \"A\": 1\n\n  \"B\": 2\n}", "line 2: a comma is missing at the end of the line")]
    [InlineData("{\r\n  \"A\": 1 \"B\": 2\r\n}", "line 2, column 10: a comma is missing")]
    [InlineData("{\n  \"A\": {\n    \"B\": 2\n}\n", "line 4: the file ends before every { and [ is closed")]
    [InlineData("{\n  'A': 1\n}", "line 2, column 3: names and texts need plain double quotes")]
    [InlineData("{\n  A: 1\n}", "line 2, column 3: a name must stand in double quotes")]
    [InlineData("{\n  \"A\" = 1\n}", "line 2, column 7: a colon must follow the name")]
    [InlineData("{\n  \"A\": \"C:\\data\"\n}", "line 2, column 12: a backslash in a text must be doubled")]
    [InlineData("{\n  \"A\": \"hunter2\n}", "line 2, column 16: a text is not closed")]
    [InlineData("{\n  \"A\": hunter2\n}", "line 2, column 8: a value must be a number")]
    [InlineData("# mine\n{}", "line 1, column 1: a comment starts with //")]
    [InlineData("{}\n}", "line 2, column 1: there is more after the last closing brace")]
    [InlineData("", "line 1: the file is empty")]
    public void A_syntax_error_is_told_in_plain_words_with_its_line(string content, string message)
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder.PathOf("settings.json"), content);

        var error = Assert.Throws<UsageException>(() => GivenSettings.Read(folder.PathOf("settings.json"), []));

        Assert.Contains($"settings.json, {message}", error.Message);
        Assert.DoesNotContain("hunter2", error.Message);
    }
}
