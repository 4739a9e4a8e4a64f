namespace GofStream.Monitor.Windows;

/// <summary>
/// A sum that carries its rounding error along (Knuth's two-sum), so that the order of the terms does not show in it.
/// </summary>
internal sealed class ExactSum
{
    public double Rounded { get; set; }

    public double Error { get; set; }

    public double Value => Rounded + Error;

    public void Add(double term)
    {
        var sum = Rounded + term;
        var taken = sum - Rounded;
        Error += Rounded - (sum - taken) + (term - taken);
        Rounded = sum;
    }
}
