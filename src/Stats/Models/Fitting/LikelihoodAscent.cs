using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace GofStream.Stats.Models;

/// <summary>
/// Climbs a likelihood by damped scoring steps: Fisher's for cells, Berndt–Hall–Hall–Hausman for points. From moment estimates
/// that takes a handful of steps, where MathNet's general minimisers take hundreds and throw when they stall.
/// </summary>
internal sealed class LikelihoodAscent
{
    private const int MaxSteps = 60;
    private const int MaxAttempts = 12;

    /// <summary>A gain this small moves the parameters by about a hundredth of their standard errors.</summary>
    private const double NegligibleGain = 5e-5;

    /// <summary>The longest step of a bounded parameter, which moves on a logarithmic scale.</summary>
    private const double LongestBoundedStep = 2;

    private readonly double[] weights;
    private readonly bool isBinned;
    private readonly Action<Model, double[]> fillLogs;
    private readonly int[] free;
    private readonly double[][] scores;
    private readonly double[] nudges;
    private double[] logs;
    private double[] scratch;
    private Model model;

    /// <param name="start">The model at its starting values.</param>
    /// <param name="weights">The entries of each cell, or 1 for each point.</param>
    /// <param name="isBinned">Whether the terms are cells.</param>
    /// <param name="fillLogs">Writes a model's log probability of each cell, or its log density at each point.</param>
    public LikelihoodAscent(Model start, double[] weights, bool isBinned, Action<Model, double[]> fillLogs)
    {
        model = start;
        this.weights = weights;
        this.isBinned = isBinned;
        this.fillLogs = fillLogs;
        var slots = start.Slots;
        free = [.. Enumerable.Range(0, slots.Length).Where(i => slots[i].IsFitted && (isBinned || !slots[i].Domain.IsEdge))];
        scores = [.. free.Select(_ => new double[weights.Length])];
        nudges = [.. free.Select(i => 1e-6 * (slots[i].Domain.IsBounded || slots[i].Value == 0 ? 1 : Math.Abs(slots[i].Value)))];
        logs = new double[weights.Length];
        scratch = new double[weights.Length];
    }

    public Model Run()
    {
        fillLogs(model, logs);
        var steps = free.Length == 0 ? 0 : MaxSteps;
        while (steps > 0 && Step())
        {
            steps--;
        }

        return model;
    }

    /// <summary>Moves uphill, and says whether another step is worth taking.</summary>
    private bool Step()
    {
        var (information, gradient, units) = Linearise();
        var damping = 1e-7;
        for (var attempt = 0; attempt < MaxAttempts; attempt++, damping = Math.Max(damping * 6, 0.05))
        {
            var step = (information + (damping * Matrix<double>.Build.DenseIdentity(free.Length))).Solve(gradient);
            if (!(step * gradient / 2 > NegligibleGain))
            {
                return false;
            }

            var candidate = Moved(k => step[k] * units[k]);
            if (!candidate.IsValid)
            {
                continue;
            }

            fillLogs(candidate, scratch);
            TensorPrimitives.Subtract(scratch, logs, scores[0]);
            var gain = TensorPrimitives.Dot<double>(scores[0], weights);

            // A step that gains far less than it promised has jumped over the top; a shorter one does better.
            if (gain > step * gradient / 8 || (gain > 0 && attempt > 2))
            {
                (model, logs, scratch) = (candidate, scratch, logs);
                return gain > NegligibleGain;
            }
        }

        return false;
    }

    /// <summary>The information and the gradient, with each parameter in units that give it an information of 1.</summary>
    private (Matrix<double> Information, Vector<double> Gradient, double[] Units) Linearise()
    {
        var expected = weights;
        if (isBinned)
        {
            expected = new double[weights.Length];
            TensorPrimitives.Exp<double>(logs, expected);
            TensorPrimitives.Multiply(expected, TensorPrimitives.Sum<double>(weights), expected);
        }

        var information = Matrix<double>.Build.Dense(free.Length, free.Length);
        var units = new double[free.Length];
        for (var k = 0; k < free.Length; k++)
        {
            Differentiate(k);
            TensorPrimitives.Multiply(scores[k], expected, scratch);
            var own = TensorPrimitives.Dot<double>(scratch, scores[k]);
            units[k] = own > 0 && double.IsFinite(own) ? 1 / Math.Sqrt(own) : 0;
            for (var j = 0; j <= k; j++)
            {
                var product = units[k] * units[j];
                information[k, j] = information[j, k] = product > 0
                    ? TensorPrimitives.Dot<double>(scratch, scores[j]) * product
                    : 0;
            }

            // A location has no natural size, so its next nudge is a small part of its standard error.
            nudges[k] = units[k] > 0 && !model.Slots[free[k]].Domain.IsBounded ? 1e-3 * units[k] : nudges[k];
        }

        var gradient = Vector<double>.Build.Dense(
            free.Length, k => units[k] > 0 ? TensorPrimitives.Dot<double>(scores[k], weights) * units[k] : 0);
        return (information, gradient, units);
    }

    private void Differentiate(int k)
    {
        var nudged = Moved(j => j == k ? nudges[k] : 0);
        fillLogs(nudged.IsValid ? nudged : model, scores[k]);
        TensorPrimitives.Subtract(scores[k], logs, scores[k]);
        TensorPrimitives.Divide(scores[k], nudges[k], scores[k]);
    }

    private Model Moved(Func<int, double> stepOf)
    {
        double[] values = [.. model.Slots.Select(slot => slot.Value)];
        for (var k = 0; k < free.Length; k++)
        {
            var domain = model.Slots[free[k]].Domain;
            var step = domain.IsBounded ? Math.Clamp(stepOf(k), -LongestBoundedStep, LongestBoundedStep) : stepOf(k);
            values[free[k]] = step == 0 ? values[free[k]] : domain.FromLine(domain.ToLine(values[free[k]]) + step);
        }

        return model.With(values);
    }
}
