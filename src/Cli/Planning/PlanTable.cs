using GofStream.Monitor.Planning;
using Spectre.Console;

namespace GofStream.Cli.Planning;

/// <summary>Prints a plan for people.</summary>
internal static class PlanTable
{
    public static void Print(Plan plan, Terminal terminal)
    {
        var tolerance = plan.Tolerance > 0 ? $"a tolerance of {100 * plan.Tolerance:0.###}%" : "no tolerance";
        terminal.Out.WriteLine(
            $"{plan.Monitor}: {plan.Entries:N0} entries a window, {tolerance}, a false alarm every {plan.FalseAlarmEvery}");

        var table = new Table().Border(TableBorder.Simple).AddColumns("Fault", "Size");
        foreach (var heading in (string[])["Caught at once", $"Within {plan.Windows} windows", "Median windows"])
        {
            table.AddColumn(new TableColumn(heading).RightAligned());
        }

        foreach (var rows in plan.Faults.GroupBy(NameOf))
        {
            foreach (var (index, row) in rows.Index())
            {
                table.AddRow(
                    index == 0 ? Markup.Escape(rows.Key) : "",
                    row.Description,
                    $"{100 * row.FirstWindow:0}%",
                    $"{100 * row.Caught:0}%",
                    row.MedianWindows is { } median ? $"{median}" : $"over {plan.Windows}");
            }
        }

        terminal.Rich().Write(table);
        terminal.Out.WriteLine(
            $"Each row is {plan.Runs:N0} runs, so a share has a standard error of up to {50 / Math.Sqrt(plan.Runs):0} points. "
            + $"With no fault, {plan.FalseAlarms:N0} raised an alert.");
        foreach (var note in plan.Notes)
        {
            terminal.Out.WriteLine(note);
        }
    }

    private static string NameOf(Detection row) => row.Fault switch
    {
        FaultKind.DeadRegion => "Dead region",
        FaultKind.HotCell => "Hot cell",
        FaultKind.ShiftX => "Shift in x",
        FaultKind.ShiftY => "Shift in y",
        FaultKind.Shift => $"Shift in {row.Column}",
        _ => "Rate drop",
    };
}
