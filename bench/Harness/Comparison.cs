using System.CommandLine;

namespace GofStream.Bench;

/// <summary>A benchmark that times GofStream beside a baseline in the same run, and adds the ratios to a table.</summary>
internal sealed record Comparison(string Name, string Description, Action<RatioTable> Measure)
{
    /// <summary>Prints one table for each comparison. The exit status is 1 where a target was missed, 2 without NumPy.</summary>
    public static int RunAll(IEnumerable<Comparison> comparisons)
    {
        var missed = false;
        foreach (var comparison in comparisons)
        {
            var table = new RatioTable(comparison.Description);
            try
            {
                comparison.Measure(table);
            }
            catch (BaselineException exception)
            {
                Console.Error.WriteLine(exception.Message);
                return 2;
            }

            table.Print();
            missed |= table.HasMiss;
        }

        return missed ? 1 : 0;
    }

    public Command ToCommand()
    {
        var command = new Command(Name, Description);
        command.SetAction(_ => RunAll([this]));
        return command;
    }
}
