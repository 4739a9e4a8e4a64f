using System.Globalization;
using System.Text.RegularExpressions;
using GofStream.Ingest;
using GofStream.Stats;

namespace GofStream.Configuration.Models;

/// <summary>A number that depends on x and on the values of some named parameters.</summary>
internal delegate double Formula(double x, IReadOnlyList<double> parameters);

/// <summary>
/// Reads arithmetic such as <c>noise + 0.1 * sqrt(x)</c> by recursive descent. A power binds tightest and from the right, so
/// <c>-x^2</c> is −(x²).
/// </summary>
internal sealed partial class FormulaParser
{
    /// <summary>Bounds the depth of the recursion, also that of evaluating the result.</summary>
    private const int MostTokens = 200;

    private static readonly Dictionary<string, Func<double, double>> Functions = new()
    {
        ["sqrt"] = Math.Sqrt,
        ["exp"] = Math.Exp,
        ["log"] = Math.Log,
        ["abs"] = Math.Abs,
        ["sin"] = Math.Sin,
        ["cos"] = Math.Cos,
    };

    private readonly Queue<string> tokens;
    private readonly List<string> names;
    private readonly ISet<string> used;

    private FormulaParser(string text, IEnumerable<string> names, ISet<string> used)
    {
        tokens = new Queue<string>(Token().Matches(text.Replace('\u2212', '-')).Select(match => match.Value));
        this.names = [.. names];
        this.used = used;
    }

    /// <param name="text">The formula.</param>
    /// <param name="names">The parameters, in the order of their values.</param>
    /// <param name="used">Gains the parameters that the formula names.</param>
    /// <exception cref="RefusalException">With the first mistake.</exception>
    public static Formula Parse(string text, IEnumerable<string> names, ISet<string> used)
    {
        var parser = new FormulaParser(text, names, used);
        if (parser.tokens.Count > MostTokens)
        {
            throw new RefusalException($"the formula has more than {MostTokens} numbers, names and signs; simplify it");
        }

        var formula = parser.Sum();
        return parser.tokens.Count == 0 ? formula : throw parser.Expected("+, -, *, / or ^");
    }

    public static bool CanNameParameter(string name) => Name().IsMatch(name) && name is not ("x" or "fit") && !Functions.ContainsKey(name);

    [GeneratedRegex(@"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?|\p{L}\w*|\S")]
    private static partial Regex Token();

    [GeneratedRegex(@"^\p{L}\w*\z")]
    private static partial Regex Name();

    private Formula Sum()
    {
        var sum = Product();
        while (Take("+", "-") is { } sign)
        {
            var left = sum;
            var right = Product();
            sum = sign == "+" ? (x, p) => left(x, p) + right(x, p) : (x, p) => left(x, p) - right(x, p);
        }

        return sum;
    }

    private Formula Product()
    {
        var product = Signed();
        while (Take("*", "/") is { } sign)
        {
            var left = product;
            var right = Signed();
            product = sign == "*" ? (x, p) => left(x, p) * right(x, p) : (x, p) => left(x, p) / right(x, p);
        }

        return product;
    }

    private Formula Signed()
    {
        if (Take("+", "-") is not { } sign)
        {
            return Power();
        }

        var value = Signed();
        return sign == "+" ? value : (x, p) => -value(x, p);
    }

    private Formula Power()
    {
        var root = Operand();
        if (Take("^") is null)
        {
            return root;
        }

        var exponent = Signed();
        return (x, p) => Math.Pow(root(x, p), exponent(x, p));
    }

    private Formula Operand()
    {
        var token = tokens.TryPeek(out var next) ? next : "";
        if (token == "(")
        {
            return Bracketed();
        }

        if (Name().IsMatch(token))
        {
            return Named(tokens.Dequeue());
        }

        if (!double.TryParse(token, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
        {
            throw Expected("a number, x, a parameter or '('");
        }

        tokens.Dequeue();
        return (_, _) => number;
    }

    private Formula Named(string name)
    {
        if (name == "x")
        {
            return (x, _) => x;
        }

        if (Functions.TryGetValue(name, out var function))
        {
            var argument = Bracketed();
            return (x, p) => function(argument(x, p));
        }

        var index = names.IndexOf(name);
        if (index < 0)
        {
            throw new RefusalException(name == "fit"
                ? "name what is fitted under 'parameters', as in { width: fit from 1 }, and write that name here"
                : $"{Names.Quote(name)} is not under 'parameters'; {Suggestions.Hint(name, ["x", .. names, .. Functions.Keys])}");
        }

        used.Add(name);
        return (_, p) => p[index];
    }

    private Formula Bracketed()
    {
        var inner = Take("(") is null ? throw Expected("'('") : Sum();
        return Take(")") is null ? throw Expected("')'") : inner;
    }

    private string? Take(params string[] wanted) => tokens.TryPeek(out var next) && wanted.Contains(next) ? tokens.Dequeue() : null;

    private RefusalException Expected(string what) =>
        new(tokens.TryPeek(out var next) ? $"expected {what} before {Names.Quote(next)}" : $"expected {what} at the end of the formula");
}
