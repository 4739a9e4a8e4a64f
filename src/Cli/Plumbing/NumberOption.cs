using System.CommandLine;
using System.Globalization;
using System.Numerics;
using GofStream.Configuration;
using GofStream.Ingest;

namespace GofStream.Cli;

/// <summary>An option that takes a number within limits, both included, spelt as in the configuration.</summary>
internal sealed class NumberOption<T> : Option<T?>
    where T : struct, INumber<T>, IMinMaxValue<T>
{
    public NumberOption(string name, string description, T least, T? most = null)
        : base(name)
    {
        var isWhole = T.One / (T.One + T.One) == T.Zero;
        Description = description;
        HelpName = isWhole ? "n" : "x";
        CustomParser = result =>
        {
            var typed = result.Tokens[0].Value;
            var value = Parse(typed);
            if (!(value >= least && value <= (most ?? T.MaxValue)))
            {
                var range = most is not null ? $" from {least} to {most}" : least > T.MinValue ? $", {least} or more" : "";
                result.AddError($"{name} takes a {(isWhole ? "whole " : "")}number{range}, not {Names.Quote(typed)}");
            }

            return value;
        };
    }

    private static T? Parse(string text)
    {
        if (long.TryParse(text, CultureInfo.InvariantCulture, out var whole))
        {
            return long.CreateSaturating(T.CreateSaturating(whole)) == whole ? T.CreateSaturating(whole) : null;
        }

        return Scalars.TryNumber(text, out var number) && double.CreateChecked(T.CreateSaturating(number)) == number
            ? T.CreateSaturating(number)
            : null;
    }
}
