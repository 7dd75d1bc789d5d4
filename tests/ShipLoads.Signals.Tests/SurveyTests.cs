using ShipLoads.Signals.Quality;

namespace ShipLoads.Signals.Tests;

public class SurveyTests
{
    [Fact]
    public void ItsShortCutsAgreeWithALookAtEverySample()
    {
        var random = new Random(1);
        for (int length = 1; length < 600; length += 7)
        {
            var values = new double[length];
            for (int i = 0; i < length; i++)
            {
                values[i] = random.Next(300) switch
                {
                    0 => double.NaN,
                    1 => double.NegativeInfinity,
                    _ => random.NextDouble() - 0.5,
                };
            }

            int first = random.Next(length), held = Math.Min(5, length - first);
            values.AsSpan(first, held).Fill(0.25);
            double[] finite = [.. values.Where(double.IsFinite).Order()];
            var survey = new Survey(values);
            Assert.Equal(finite, Survey.Sorted(values));
            Assert.Equal((finite.Length, finite[0], finite[^1]), (survey.Finite, survey.Lowest, survey.Highest));
            Assert.Equal(held >= 4 ? [(first, held)] : [], survey.Holds);
        }
    }
}
