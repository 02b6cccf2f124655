using Longevity.Surfaces;

namespace Longevity.Data.Reading;

/// <summary>One measure for one sex, by age group and year, checked to form a whole grid.</summary>
internal sealed class Grid
{
    private readonly List<(Place Place, double Value)> cells;
    private readonly Dictionary<(int Age, int Year), double> values;

    private Grid(Table table, Measure? measure, Sex? sex, List<(Place Place, double Value)> cells)
    {
        (Table, Measure, Sex) = (table, measure, sex);
        this.cells = cells;
        Years = [.. cells.Select(cell => cell.Place.Year ?? 0).Distinct().Order()];
        values = [];
        foreach (var (place, value) in cells)
        {
            if (!values.TryAdd((place.Age?.First ?? 0, place.Year ?? 0), value) && !double.IsNaN(value)) values[(place.Age?.First ?? 0, place.Year ?? 0)] = value;
        }
    }

    public Table Table { get; }

    public Measure? Measure { get; }

    public Sex? Sex { get; }

    /// <summary>The age groups, in order and without gaps. A table with no ages has age 0.</summary>
    public List<AgeGroup> Groups => field ??= RequireEnd(Join(cells));

    /// <summary>The years present. A table with no years has year 0.</summary>
    public List<int> Years { get; }

    public IntRange YearRange => new(Years[0], Years[^1]);

    public IntRange AgeRange => new(Groups[0].First, Groups[^1].Last);

    /// <summary>The value for the group that starts at an age; NaN if there is none.</summary>
    public double this[int age, int year] => values.GetValueOrDefault((age, year), double.NaN);

    /// <summary>The groups that have a value in one year: a series of life tables may close at a different age in each.</summary>
    public List<AgeGroup> GroupsIn(int year) => Join(cells.Where(cell => (cell.Place.Year ?? 0) == year && !double.IsNaN(cell.Value)));

    /// <summary>The year asked for, or the only one.</summary>
    public int Year(int? wanted) => wanted is null && Years is [var only] ? only : wanted is { } year && Years.Contains(year) ? year
        : throw new InputException(Invariant($"{Table.Name} has the years {IntRange.Describe(Years)}{(wanted is null ? "" : $", not {wanted}")}; choose one of them."));

    /// <summary>The grid for one measure, sex and category, or null if the table has no such numbers.</summary>
    public static Grid? Of(Table table, Measure? measure, Sex? sex, string? category = null) =>
        table.Cells.Where(cell => (cell.Place.Measure, cell.Place.Sex, cell.Place.Category) == (measure, sex, category)).ToList() is [_, ..] cells ? new(table, measure, sex, cells) : null;

    /// <summary>The grid of the first of these measures that the table has, for a sex; a table that names no sex or measure is taken at the caller's word.</summary>
    public static Grid Find(Table table, Sex? sex, params Measure[] measures)
    {
        var places = table.Cells.Select(cell => (cell.Place.Measure, cell.Place.Sex)).Distinct().ToList();
        var present = measures.Select(measure => (Measure?)measure).Append(null).Where(measure => places.Exists(place => place.Measure == measure)).ToList();
        if (present.Count == 0)
            throw new InputException($"{table.Name} holds {string.Join(" and ", places.Select(place => Place.Noun(place.Measure)).Distinct())}, not {Place.Noun(measures[0])}; give a file that does.");
        var sexes = places.Where(place => place.Measure == present[0]).Select(place => place.Sex).ToList();
        var chosen = sexes is [null] ? null : sex ?? (sexes is [var only] ? only : Surfaces.Sex.Total);
        return Of(table, present[0], chosen) ?? throw new InputException(table.Cells.Any(cell => cell.Place.Category is not null)
            ? $"{table.Name} is divided by cause or state; keep the rows for all of them together, and remove that column."
            : $"{table.Name} has {Place.Noun(present[0])} for {string.Join(" and ", sexes).ToLowerInvariant()}, not for {chosen.ToString()!.ToLowerInvariant()}; choose a sex that it has.");
    }

    /// <summary>Makes the groups meet. Labels that step by five, as 0, 1, 5, 10 do, are the starts of groups; a lone gap is an age that is missing.</summary>
    private List<AgeGroup> Join(IEnumerable<(Place Place, double Value)> some)
    {
        List<AgeGroup> labels = [.. some.Select(cell => cell.Place.Age ?? default).Distinct().OrderBy(group => group.First).ThenBy(group => group.Last).ThenBy(group => group.IsOpen)];
        foreach (var (a, b) in labels.Zip(labels.Skip(1)))
        {
            if (a.IsOpen || b.First <= a.Last)
                throw new InputException($"{Table.Name}: the age groups {a} and {b} overlap; use one set of groups throughout, and remove subtotals.");
        }
        var abridged = labels.Count > 2 && labels.TrueForAll(group => group.First == group.Last && (group.First % 5 == 0 || group.First < 5)) && labels[^1].First >= 10;
        var groups = new List<AgeGroup>();
        for (var i = 0; i < labels.Count; i++)
        {
            var next = i + 1 < labels.Count ? labels[i + 1].First : labels[i].Last + 1;
            if (abridged) groups.Add(labels[i] with { Last = next - 1, IsOpen = i == labels.Count - 1 });
            else groups.AddRange([labels[i], .. Enumerable.Range(labels[i].Last + 1, next - labels[i].Last - 1).Select(age => new AgeGroup(age, age))]);
        }
        return groups;
    }

    /// <summary>A file cut between lines lacks just the cells that would have come after its last one.</summary>
    private List<AgeGroup> RequireEnd(List<AgeGroup> groups)
    {
        var last = cells[^1].Place;
        if (last is not { Age: { } age, Year: { } year } || (last.Age, last.Year) != (Table.Last.Age, Table.Last.Year) || Years.Count < 2) return groups;
        var absent = Years.SelectMany(y => groups.Select(group => (Age: group.First, Year: y))).Where(cell => !values.ContainsKey(cell)).ToList();
        var byYear = absent.Count == groups.Count(group => group.First > age.First) && absent.TrueForAll(cell => cell.Year == year && cell.Age > age.First);
        var byAge = absent.Count == Years.Count(y => y > year) && absent.TrueForAll(cell => cell.Age == age.First && cell.Year > year);
        if (absent.Count > 0 && (byYear || byAge))
        {
            throw new InputException(Invariant($"{Table.Name} stops at age {age} in {year}, though the rest has ages {groups[0].First}-{groups[^1]} in {YearRange}; ") +
                "the file looks truncated, so download or save it again. If those cells are truly missing, add rows for them with . as the value.");
        }
        return groups;
    }
}
