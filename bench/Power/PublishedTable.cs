using System.Globalization;
using GofStream.Studies;

namespace GofStream.Bench;

/// <summary>A table of powers from W. Rolke's packages, with a row for each case and a column for each method.</summary>
/// <param name="FileName">Its name in the folder of tables.</param>
/// <param name="ComparedCases">The cases that are the same here and there; docs/power.md says why the others are not.</param>
internal sealed record PublishedTable(string FileName, string ComparedCases)
{
    /// <summary>The mean power of each method in both, over the cases that compare.</summary>
    public Dictionary<string, (double Here, double There)> Compare(DirectoryInfo folder, Problem problem, StudyResult result)
    {
        string[][] table = [.. File.ReadLines(Path.Combine(folder.FullName, FileName)).Select(line => line.Split(','))];
        var compared = StudyCases.Select(problem, ComparedCases.Split(','));
        CaseResult[] cases = [.. result.Cases.Where(found => compared.Contains(found.Case))];
        string[][] rows = [.. cases.Select(found => table.Single(row => row[0] == WithoutPrefix(found.Case.Name)))];
        return table[0].Index()
            .Where(column => cases[0].Power.ContainsKey(column.Item))
            .ToDictionary(
                column => column.Item,
                column => (
                    cases.Average(found => found.Power[column.Item].Value),
                    rows.Average(row => double.Parse(row[column.Index], CultureInfo.InvariantCulture))));
    }

    private static string WithoutPrefix(string name) => name.Split('.', 2) is ["est" or "5d", var rest] ? rest : name;
}
