using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using GofStream.Studies;

namespace GofStream.Cli.Power;

/// <summary>A study for programs to read. Every rate is a fraction.</summary>
internal static class StudyFiles
{
    private const int FormatVersion = 1;

    private static readonly JsonSerializerOptions Format = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    public static string Json(StudyOptions options, StudyResult result)
    {
        Dictionary<string, double> ByMethod(Func<MethodSummary, double> value) =>
            result.Methods.ToDictionary(summary => summary.Method, summary => Rounded(value(summary)));

        return JsonSerializer.Serialize(
            new
            {
                Version = FormatVersion,
                Problem = StudyFlags.NameOf(options.Problem),
                Form = options.Form.ToString().ToLowerInvariant(),
                Bins = options.Form == StudyForm.Binned ? options.Bins : (int?)null,
                HybridFactor = options.Form == StudyForm.Hybrid ? options.HybridFactor : (double?)null,
                options.Runs,
                NullRuns = options.NullRuns ?? options.Runs,
                options.Seed,
                PowerStudy.Level,
                MeanPower = ByMethod(summary => summary.MeanPower.Value),
                MeanPowerError = ByMethod(summary => summary.MeanPower.Error),
                TypeIError = ByMethod(summary => summary.TypeIError.Value),
                TypeIErrorError = ByMethod(summary => summary.TypeIError.Error),
                CloseToBest = ByMethod(summary => summary.CloseToBest),
                result.SmallestCovers,
                Cases = result.Cases.Select(row => new
                {
                    Number = StudyCases.NumberOf(options.Problem, row.Case),
                    row.Case.Name,
                    Power = ByMethod(summary => row.Power[summary.Method].Value),
                    PowerError = ByMethod(summary => row.Power[summary.Method].Error),
                    TypeIError = ByMethod(summary => row.TypeIError[summary.Method].Value),
                    TypeIErrorError = ByMethod(summary => row.TypeIError[summary.Method].Error),
                }),
            },
            Format);
    }

    /// <summary>One row for each case and method. No built-in name has a comma or a quote, so nothing needs escaping.</summary>
    public static byte[] Csv(StudyOptions options, StudyResult result)
    {
        var rows =
            from row in result.Cases
            from method in row.Power.Keys
            let rates = new[] { row.Power[method], row.TypeIError[method] }
            select $"{StudyCases.NumberOf(options.Problem, row.Case)},{row.Case.Name},{method},"
                + string.Join(',', rates.Select(rate => $"{Rounded(rate.Value)},{Rounded(rate.Error)}"));
        return Encoding.UTF8.GetBytes(
            string.Concat(
                rows.Prepend("number,case,method,power,powerError,typeIError,typeIErrorError").Select(row => row + '\n')));
    }

    private static double Rounded(double rate) => Math.Round(rate, 6);
}
