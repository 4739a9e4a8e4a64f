using System.CommandLine;
using System.Text.Json;
using GofStream.Ingest;

namespace GofStream.Cli;

/// <summary>An option that takes one of an enumeration's names, spelt as in the configuration.</summary>
internal sealed class ChoiceOption<T> : Option<T?>
    where T : struct, Enum
{
    public ChoiceOption(string name, string description)
        : base(name)
    {
        string[] choices = [.. Enum.GetNames<T>().Select(JsonNamingPolicy.KebabCaseLower.ConvertName)];
        Description = description;
        HelpName = string.Join('|', choices);
        CustomParser = result =>
        {
            var typed = result.Tokens[0].Value;
            var index = Array.FindIndex(choices, choice => Suggestions.Fold(choice) == Suggestions.Fold(typed));
            if (index < 0)
            {
                result.AddError($"{name} does not take {Names.Quote(typed)}; {Suggestions.Hint(typed, choices)}");
            }

            return index < 0 ? null : Enum.GetValues<T>()[index];
        };
    }
}
