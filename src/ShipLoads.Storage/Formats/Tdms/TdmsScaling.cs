namespace ShipLoads.Storage.Formats.Tdms;

/// <summary>The chain of NI scales that turns stored values, often converter counts, into the channel's unit.</summary>
internal sealed class TdmsScaling(TdmsObject holder, Action onClamped)
{
    private const double RawValues = 0xFFFFFFFF;
    private const int MostScales = 32;
    private const int MostPoints = 10_000;
    private const int MinColdJunctionPoints = 100;

    /// <summary>Null if the values need no scaling.</summary>
    /// <param name="onClamped">Is called for each value that lies beyond a table, and is given the table's end.</param>
    /// <param name="holders">The channel, its group and the file: the first that has scales counts.</param>
    /// <exception cref="NotSupportedException">With the kind of scale that cannot be applied.</exception>
    public static Func<double, double>? Of(Action onClamped, params TdmsObject?[] holders)
    {
        foreach (TdmsObject holder in holders.OfType<TdmsObject>())
        {
            double count = holder.Number("NI_Number_Of_Scales")
                ?? Enumerable.Range(0, MostScales)
                    .LastOrDefault(i => holder.Text($"NI_Scale[{i}]_Scale_Type") is not null, -1) + 1;
            if (count > 0)
            {
                return holder.Text("NI_Scaling_Status") == "scaled"
                    ? null
                    : new TdmsScaling(holder, onClamped).Scale(count - 1, 0);
            }
        }

        return null;
    }

    private static Func<double, double> Polynomial(double[] coefficients) => x =>
    {
        double sum = 0;
        for (int i = coefficients.Length - 1; i >= 0; i--)
        {
            sum = sum * x + coefficients[i];
        }

        return sum;
    };

    // DAQmx stores the table of a cold-junction thermistor the other way round: a "pre-scaled" value for each whole degree
    // from below freezing, and falling volts as the "scaled" ones.
    private static bool IsColdJunction(double[] preScaled, double[] scaled) =>
        preScaled is [< 0, _, ..] and { Length: >= MinColdJunctionPoints } && scaled is [> 0 and <= 10, .., > 0]
        && preScaled.Zip(preScaled.Skip(1)).All(pair => pair.Second - pair.First == 1)
        && scaled.Zip(scaled.Skip(1)).All(pair => pair.Second < pair.First);

    private Func<double, double> Table(double[] preScaled, double[] scaled)
    {
        (double[] inputs, double[] outputs) = IsColdJunction(preScaled, scaled) ? (scaled, preScaled) : (preScaled, scaled);
        Array.Sort(inputs, inputs.Length == outputs.Length && inputs.Length > 1
            ? outputs
            : throw new NotSupportedException("an incomplete Table"));
        return x =>
        {
            if (x < inputs[0] || x > inputs[^1])
            {
                onClamped();
            }

            int found = Array.BinarySearch(inputs, x);
            int right = Math.Clamp(found < 0 ? ~found : found, 1, inputs.Length - 1);
            double share = Math.Clamp((x - inputs[right - 1]) / (inputs[right] - inputs[right - 1]), 0, 1);
            return outputs[right - 1] + share * (outputs[right] - outputs[right - 1]);
        };
    }

    private Func<double, double> Scale(double index, int depth)
    {
        if (index == RawValues || holder.Text($"NI_Scale[{index}]_Scale_Type") is not { } kind)
        {
            return raw => raw;
        }

        string prefix = $"NI_Scale[{index}]_{kind}_";
        Func<double, double> input = depth < MostScales
            ? Scale(holder.Number($"{prefix}Input_Source") ?? RawValues, depth + 1)
            : throw new NotSupportedException("a circular");
        Func<double, double> step = kind switch
        {
            "Linear" => Polynomial([Number($"{prefix}Y_Intercept"), Number($"{prefix}Slope")]),
            "Polynomial" => Polynomial(List($"{prefix}Coefficients", most: 32, usual: 4)),
            "Table" => Table(List($"{prefix}Pre_Scaled_Values"), List($"{prefix}Scaled_Values")),
            "Strain" => Strain(prefix),
            "AdvancedAPI" => x => x,
            _ => throw new NotSupportedException($"a {Reading.Quote(kind)}"),
        };
        return raw => step(input(raw));
    }

    private Func<double, double> Strain(string prefix)
    {
        double factor = Number($"{prefix}Gage_Factor");
        double poisson = holder.Number($"{prefix}Poisson_Ratio") ?? double.NaN;
        double leads = 1 + (holder.Number($"{prefix}Lead_Wire_Resistance") is > 0 and var wire
            ? wire / Number($"{prefix}Gage_Resistance")
            : 0);
        double initial = holder.Number($"{prefix}Initial_Bridge_Voltage") ?? 0;
        double excitation = Number($"{prefix}Voltage_Excitation");
        double gain = holder.Number($"{prefix}Bridge_Shunt_Calibration_Gain_Adjustment") ?? 1;

        // Of the bridge's output over its excitation, for DAQmx's full bridges I to III, half bridges I and II, and quarter
        // bridges.
        Func<double, double> strain = Number($"{prefix}Configuration") switch
        {
            10183 => ratio => -ratio,
            10184 => ratio => -2 * ratio / (1 + poisson),
            10185 => ratio => -2 * ratio / (1 + poisson + ratio * (1 - poisson)),
            10188 => ratio => -4 * ratio * leads / (1 + poisson + 2 * ratio * (1 - poisson)),
            10189 => ratio => -2 * ratio * leads,
            10271 or 10272 => ratio => -4 * ratio * leads / (1 + 2 * ratio),
            _ => throw new NotSupportedException("an unknown bridge's"),
        };
        return volts => gain * strain((volts - initial) / excitation) / factor;
    }

    private double Number(string property) => holder.Number(property) ?? throw new NotSupportedException("an incomplete");

    private double[] List(string property, int most = MostPoints, int usual = 0) =>
        (holder.Number($"{property}_Size") ?? usual) is var size && size >= 1 && size <= most
        ? [.. Enumerable.Range(0, (int)size).Select(i => Number($"{property}[{i}]"))]
        : throw new NotSupportedException("an incomplete");
}
