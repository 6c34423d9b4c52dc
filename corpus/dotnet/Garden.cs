// One of each thing that UIX can see of an assembly. Build it with: mcs -t:library -r:Soil.dll Garden.cs
using System;
using System.Collections;
using System.Collections.Generic;

[assembly: System.Runtime.CompilerServices.TypeForwardedTo(typeof(Garden.Seed))]

namespace Garden
{
    public enum Season { Spring, Summer = 5, Winter = -1 }

    public enum Depth : ulong { Shallow = 1, Bottomless = ulong.MaxValue }

    public struct Spot
    {
        public int Row { get; set; }
    }

    public interface ITree : Soil.INamed
    {
        int Height { get; }
    }

    public class Plant : Soil.Living, Soil.INamed
    {
        public int Field;
        public Plant() { }
        public Plant(string name) { }
        public string Name { get; set; }
        public Season Blooms { get; set; }
        public Soil.Row Neighbours { get { return null; } }
        public List<string> Tags { get { return null; } }
        public Plant[] Cuttings { get { return null; } }
        public string this[int index] { get { return ""; } }
        public event EventHandler Wilted { add { } remove { } }
        public void Rename(string name) { }
        public void Water(string how) { }
        public static Plant Graft(Soil.INamed stock, IList shoots) { return null; }
        public bool TryWeigh(out int grams) { grams = 0; return true; }
        public T Pick<T>() { return default(T); }
        void Secret() { }

        public class Leaf
        {
            public int Veins { get { return 0; } }
        }
    }

    public class Gardener : Soil.Single<Gardener>
    {
        public string Greet(object whom) { return ""; }
    }

    class Shed { }
}
