namespace GofStream.Stats;

public static partial class GoodnessOfFit
{
    /// <summary>
    /// Tests a histogram against a model. Free parameters are fitted to the data, and again to every replicate.
    /// </summary>
    /// <exception cref="RefusalException">The dimensions differ, nothing is left to test, or an option is wrong.</exception>
    public static TestResult Test(Histogram data, Model model, TestOptions? options = null) =>
        model.HasFittedParameters ? Test(data, (IBinnedFamily)model, options) : Test(data, model.Bin(data.Grid), options);
}
