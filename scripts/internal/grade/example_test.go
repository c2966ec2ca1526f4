package grade_test

import (
	"os"

	"example.com/branchprice/notebooks/check/exercise"
	"example.com/branchprice/scripts/internal/grade"
)

var marks = [][]grade.Mark{{
	{Student: "=1+1", Exercise: exercise.Info{Chapter: 7, Number: 1, Difficulty: 1}, Points: 0.88, Verdict: exercise.Verdict{Outcome: exercise.Failed, Message: "no", Parts: 8, Right: 7}},
	{Student: "=1+1", Exercise: exercise.Info{Chapter: 7, Number: 4, Difficulty: 3}, Points: 3, Verdict: exercise.Verdict{Outcome: exercise.Passed}, File: "b.ipynb", Rivals: true},
}}

func ExampleWriteCSV() {
	_ = grade.WriteCSV(os.Stdout, marks)
	// Output:
	// student,exercise,points,max_points,message
	// '=1+1,7.1,0.88,1,7 of 8 parts are right; no
	// '=1+1,7.4,3,3,"passed, in b.ipynb"
}

func ExampleWriteGradebook() {
	_ = grade.WriteGradebook(os.Stdout, marks)
	// Output:
	// student,exercise 7.1,exercise 7.4,total,max_total,percent
	// '=1+1,0.88,3,3.88,4,97
}
