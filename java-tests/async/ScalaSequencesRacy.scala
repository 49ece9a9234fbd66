// needs: scala
package ScalaSequencesRacy

import scala.concurrent._
import scala.concurrent.ExecutionContext.Implicits.global
import scala.concurrent.duration._

object ScalaSequencesRacy {
  var each = 0
  def sequencesWithNoLock(): Unit =
    Await.result(Future.sequence((1 to 4).map(_ => Future { each += 1 })), Duration.Inf) // expect data-race each

  var dropped = 0
  def sequencesSome(): Unit = {
    val all = (1 to 4).map(_ => Future { synchronized { dropped += 1 } })
    Await.result(Future.sequence(all.tail), Duration.Inf)
    println(dropped) // expect data-race dropped
  }

  var unreturned = 0
  def sequencesOthers(): Unit = {
    val all = (1 to 4).map { n => Future { synchronized { unreturned += 1 } }; Future.successful(n) }
    Await.result(Future.sequence(all), Duration.Inf)
    println(unreturned) // expect data-race unreturned
  }

  var loser = 0
  def takesFirst(): Unit = {
    Await.result(Future.firstCompletedOf(List(Future { loser += 1 }, Future { () })), Duration.Inf)
    println(loser) // expect data-race loser
  }

  var reduced = 0
  def reduces(): Unit = {
    Future.reduce(List(Future(1), Future(2))) { (a: Int, b: Int) => reduced += 1; a + b }
    println(reduced) // expect data-race reduced
  }

  def main(args: Array[String]): Unit = args.length match {
    case 0 => sequencesWithNoLock()
    case 1 => sequencesSome()
    case 2 => sequencesOthers()
    case 3 => takesFirst()
    case 4 => reduces()
  }
}
