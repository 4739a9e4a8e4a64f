using System.CommandLine;
using GofStream.Configuration;

namespace GofStream.Cli;

/// <summary>The <c>--config</c> option.</summary>
internal sealed class ConfigOption : Option<string>
{
    public ConfigOption()
        : base("--config", "-c")
    {
        Description = "The configuration file, YAML or JSON";
        HelpName = "file";
        Required = true;
    }

    /// <summary>Loads the file with the overrides from the environment, and prints its warnings.</summary>
    public Settings Load(ParseResult parsed, Terminal terminal)
    {
        var settings = ConfigLoader.Load(parsed.GetRequiredValue(this), terminal.Environment);
        foreach (var warning in settings.Warnings)
        {
            terminal.Warn(warning.ToString());
        }

        return settings;
    }
}
